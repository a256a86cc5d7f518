package io.millrace.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** An execution, as the API gives it. */
public record Execution(JsonNode json) {
  public long id() {
    return json.path("id").asLong();
  }

  public String status() {
    return json.path("status").asText();
  }

  public JsonNode output() {
    return json.path("output");
  }

  public String errorCode() {
    return json.path("error_code").asText("");
  }

  public String errorMessage() {
    return json.path("error_message").asText("");
  }

  public Execution assertStatus(String expected) {
    assertThat(status()).as("status, with error '%s'", errorMessage()).isEqualTo(expected);
    return this;
  }

  /** The records of a node, in running order: one for each loop item. */
  public List<JsonNode> records(String node) {
    return json.path("nodes")
        .valueStream()
        .filter(record -> record.path("node_id").asText().equals(node))
        .toList();
  }

  /** What a node gave out each time that it succeeded. */
  public List<JsonNode> outputs(String node) {
    return records(node).stream()
        .filter(record -> record.path("status").asText().equals("success"))
        .map(record -> record.path("output"))
        .toList();
  }
}
