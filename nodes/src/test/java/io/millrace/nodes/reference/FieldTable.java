package io.millrace.nodes.reference;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The table of a node's fields, nested ones included, from its JSON schema. */
final class FieldTable {
  private static final Map<String, String> LIMITS = new LinkedHashMap<>();

  static {
    LIMITS.put("minimum", "at least %s");
    LIMITS.put("exclusiveMinimum", "above %s");
    LIMITS.put("maximum", "at most %s");
    LIMITS.put("exclusiveMaximum", "below %s");
    LIMITS.put("minLength", "length at least %s");
    LIMITS.put("maxLength", "length at most %s");
    LIMITS.put("minItems", "length at least %s");
    LIMITS.put("maxItems", "length at most %s");
    LIMITS.put("minProperties", "size at least %s");
    LIMITS.put("maxProperties", "size at most %s");
    LIMITS.put("pattern", "matches `%s`");
  }

  private FieldTable() {}

  static String of(JsonNode schema) {
    if (schema.path("properties").isEmpty()) {
      return "This node has no fields of its own.\n";
    }
    StringBuilder table =
        new StringBuilder("| Field | Type | Default | Meaning |\n| --- | --- | --- | --- |\n");
    addRows(table, "", schema);
    return table.toString();
  }

  private static void addRows(StringBuilder table, String path, JsonNode schema) {
    if (schema.has("items")) {
      addRows(table, path + "[]", schema.get("items"));
    }
    if (schema.has("additionalProperties")) {
      addRows(table, path + ".*", schema.get("additionalProperties"));
    }
    List<String> required = schema.path("required").valueStream().map(JsonNode::asText).toList();
    schema
        .path("properties")
        .forEachEntry(
            (name, field) -> {
              String fieldPath = path.isEmpty() ? name : path + "." + name;
              String fallback =
                  field.has("default") ? Markdown.code(Json.write(field.get("default"))) : "";
              table.append(
                  Markdown.row(
                      Markdown.code(fieldPath),
                      type(field) + limits(field),
                      required.contains(name) ? "required" : fallback,
                      Markdown.prose(field.path("description").asText())));
              addRows(table, fieldPath, field);
            });
  }

  private static String type(JsonNode schema) {
    if (schema.has("enum")) {
      return Markdown.codes(schema.get("enum").valueStream().map(JsonNode::asText).toList());
    }
    if (schema.has("format")) {
      return schema.get("format").asText().replace("json-template", "JSON with templates");
    }
    if (schema.has("items")) {
      return "list of " + type(schema.get("items"));
    }
    if (schema.has("additionalProperties")) {
      return "names, each with " + type(schema.get("additionalProperties"));
    }
    return schema.path("type").asText("any JSON");
  }

  private static String limits(JsonNode schema) {
    return LIMITS.entrySet().stream()
        .filter(limit -> schema.has(limit.getKey()))
        .map(limit -> ", " + limit.getValue().formatted(schema.get(limit.getKey()).asText()))
        .collect(Collectors.joining());
  }
}
