package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.support.Packed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The workflows of {@code examples/}, which the build packs into this module. */
public final class Examples {
  /**
   * One example.
   *
   * @param connections the documents of those that it brings, by id
   */
  public record Example(
      String id, String description, JsonNode document, Map<String, JsonNode> connections) {}

  private Examples() {}

  public static List<Example> all() {
    return read("index.json").valueStream().map(Examples::example).toList();
  }

  private static Example example(JsonNode entry) {
    String id = entry.path("id").asText();
    Map<String, JsonNode> connections = new HashMap<>();
    entry
        .path("connections")
        .forEachEntry((name, file) -> connections.put(name, read(file.asText())));
    return new Example(
        id, entry.path("description").asText(), read(id + "/workflow.json"), connections);
  }

  private static JsonNode read(String path) {
    return Packed.json(Examples.class, "examples/" + path);
  }
}
