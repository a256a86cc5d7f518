package io.millrace.core.kit;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.failure.ErrorCode;

/** What the node under test did. */
public record NodeResult(FlowResult flow, String nodeId) {

  public JsonNode output() {
    flow.assertSuccess();
    return flow.record(nodeId).get("output");
  }

  /** The details that a failed node gave. */
  public JsonNode failureOutput() {
    flow.assertStatus("failed");
    return flow.record(nodeId).get("output");
  }

  /** For a loop, what each pass of its body was given. */
  public ArrayNode passes() {
    return flow.assertSuccess().outputs("body");
  }

  public JsonNode metadata() {
    return flow.record(nodeId).get("metadata");
  }

  public String handle() {
    flow.assertSuccess();
    return flow.record(nodeId).get("handle").asText();
  }

  public NodeResult assertHandle(String expected) {
    assertThat(handle()).isEqualTo(expected);
    return this;
  }

  public NodeResult assertOutput(Object expected) {
    assertJson(output(), expected);
    return this;
  }

  public NodeResult assertFailed(ErrorCode code, String... messageParts) {
    flow.assertFailed(code, messageParts);
    return this;
  }
}
