package io.millrace.core.workflow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A workflow as a file that can move between servers. */
public final class WorkflowFile {
  private static final String FORMAT = "millrace-workflow";
  private static final int FORMAT_VERSION = 1;

  /** The rest of what a caller sends, such as the id that it read earlier, is not content. */
  public static final List<String> CONTENT =
      List.of("title", "description", "metadata", "nodes", "edges", "viewport", "notes");

  private WorkflowFile() {}

  /** What is no object is left as it is, for the reader to refuse. */
  public static JsonNode content(JsonNode sent) {
    return sent.isObject() ? Json.shallowCopy(sent).retain(CONTENT) : sent;
  }

  /** Takes a document whose secrets are masked. */
  public static ObjectNode export(JsonNode masked, WorkflowSecrets secrets) {
    ObjectNode file = Json.object().put("format", FORMAT).put("formatVersion", FORMAT_VERSION);
    file.set("requires", requirements(masked, secrets));
    return file.setAll(Json.shallowCopy(content(masked)));
  }

  /** The document in an export, or in a file that holds a plain document. */
  public static JsonNode open(JsonNode file) {
    if (!file.path("nodes").isArray()) {
      throw new InvalidDocumentException(
          "nodes", "this file is not a workflow: it has no list of nodes");
    }
    if (file.has("format") && !FORMAT.equals(file.get("format").textValue())) {
      throw new InvalidDocumentException(
          "format", "must be %s, but is %s".formatted(FORMAT, Json.preview(file.get("format"))));
    }
    JsonNode version = file.get("formatVersion");
    if (version != null
        && !(version.isInt() && version.intValue() >= 1 && version.intValue() <= FORMAT_VERSION)) {
      throw new InvalidDocumentException(
          "formatVersion",
          "is %s, and this release reads up to %d. Import the file into a later release"
              .formatted(Json.preview(version), FORMAT_VERSION));
    }
    return content(file);
  }

  /** The connections, credentials and secrets that a server must be given for the document. */
  public static ObjectNode requirements(JsonNode masked, WorkflowSecrets secrets) {
    Map<String, JsonNode> connections = new LinkedHashMap<>();
    Map<String, JsonNode> credentials = new LinkedHashMap<>();
    for (JsonNode node : masked.path("nodes")) {
      // A node type's id starts with its connection type's, as in modbus.read and mqtt_trigger.
      String type = node.path("type").asText().replaceFirst("[._].*", "");
      idsIn(node, "connectionid")
          .forEach(
              id -> connections.putIfAbsent(id, Json.object().put("id", id).put("type", type)));
      idsIn(node, "credentialid")
          .forEach(id -> credentials.putIfAbsent(id, Json.object().put("id", id)));
    }
    ObjectNode required = Json.object();
    required.putArray("connections").addAll(connections.values());
    required.putArray("credentials").addAll(credentials.values());
    ArrayNode markers = required.putArray("secrets");
    Problems unfilled = new Problems();
    secrets.keepUnchanged(masked, Json.NULL, unfilled);
    for (Problem marker : unfilled.list()) {
      markers.addObject().put("nodeId", marker.nodeId()).put("field", marker.field());
    }
    return required;
  }

  /** Goes by the names of fields, in either spelling, so that a half-built node counts too. */
  private static Stream<String> idsIn(JsonNode node, String ending) {
    return node.path("data")
        .propertyStream()
        .filter(field -> field.getKey().replace("_", "").toLowerCase(Locale.ROOT).endsWith(ending))
        .map(field -> field.getValue().asText(""))
        .filter(id -> !id.isBlank());
  }
}
