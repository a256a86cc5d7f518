package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.millrace.core.expression.Scope;
import java.util.List;

/** What templates see outside a run: an input, and nothing else. */
record InputScope(JsonNode input) implements Scope {
  @Override
  public JsonNode trigger() {
    return input;
  }

  @Override
  public JsonNode node(String idOrLabel) {
    return MissingNode.getInstance();
  }

  @Override
  public List<String> nodeIds() {
    return List.of();
  }

  @Override
  public JsonNode variables() {
    return MissingNode.getInstance();
  }

  @Override
  public JsonNode execution() {
    return MissingNode.getInstance();
  }

  @Override
  public JsonNode item() {
    return MissingNode.getInstance();
  }

  @Override
  public JsonNode loop() {
    return MissingNode.getInstance();
  }

  @Override
  public JsonNode meta() {
    return MissingNode.getInstance();
  }

  @Override
  public JsonNode facts() {
    return MissingNode.getInstance();
  }

  @Override
  public Registration onAbort(Runnable stop) {
    return () -> {};
  }
}
