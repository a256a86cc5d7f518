package io.millrace.core.kit;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An execution as the API shows it, with checks. */
public record FlowResult(ObjectNode execution) {

  public long id() {
    return execution.get("id").asLong();
  }

  public List<JsonNode> records(String nodeId) {
    return execution
        .get("nodes")
        .valueStream()
        .filter(record -> record.get("node_id").asText().equals(nodeId))
        .toList();
  }

  /** The node's only record. */
  public JsonNode record(String nodeId) {
    assertThat(records(nodeId)).as("records of %s in %s", nodeId, execution).hasSize(1);
    return records(nodeId).get(0);
  }

  /** The output of each of the node's records that succeeded. */
  public ArrayNode outputs(String nodeId) {
    return Json.array()
        .addAll(
            records(nodeId).stream()
                .filter(record -> record.get("status").asText().equals("success"))
                .map(record -> record.get("output"))
                .toList());
  }

  /** The records in order, as {@code "start a (b) c!"}: skipped in brackets, failed with a mark. */
  public String path() {
    return execution
        .get("nodes")
        .valueStream()
        .map(
            record ->
                switch (record.get("status").asText()) {
                  case "skipped" -> "(" + record.get("node_id").asText() + ")";
                  case "failed" -> record.get("node_id").asText() + "!";
                  default -> record.get("node_id").asText();
                })
        .collect(Collectors.joining(" "));
  }

  public FlowResult assertPath(String expected) {
    assertThat(path()).as(execution.get("error_message").asText("")).isEqualTo(expected);
    return this;
  }

  public FlowResult assertStatus(String status) {
    assertThat(execution.get("status").asText())
        .as(execution.get("error_message").asText(""))
        .isEqualTo(status);
    return this;
  }

  public FlowResult assertSuccess() {
    return assertStatus("success");
  }

  public FlowResult assertFailed(ErrorCode code, String... messageParts) {
    assertStatus("failed");
    assertThat(execution.get("error_code").asText())
        .as(execution.get("error_message").asText())
        .isEqualTo(code.name());
    Stream.of(messageParts)
        .forEach(part -> assertThat(execution.get("error_message").asText()).contains(part));
    return this;
  }

  /** Checks a node's outputs, given as a list; {@code []} means that it gave none. */
  public FlowResult assertOutputs(String nodeId, Object expected) {
    assertJson(outputs(nodeId), expected);
    return this;
  }
}
