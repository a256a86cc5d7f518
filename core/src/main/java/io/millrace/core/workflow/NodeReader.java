package io.millrace.core.workflow;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeDefinition;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a document's {@code nodes}. */
final class NodeReader {
  /** Ids become step names and parts of URLs and keys. */
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_.:-]{1,100}");

  /** What any node's {@code data} may hold beside its type's own fields. */
  record Common(
      @Nullable String label,
      @Nullable String description,
      @Nullable String notes,
      ObjectNode settings) {}

  private final NodeCatalog catalog;
  private final JsonNode workflowSettings;

  NodeReader(NodeCatalog catalog, JsonNode workflowSettings) {
    this.catalog = catalog;
    this.workflowSettings = workflowSettings;
  }

  static boolean isId(String text) {
    return ID.matcher(text).matches();
  }

  /** The node, or null where problems were reported. */
  @Nullable WorkflowNode read(int index, String id, JsonNode json, Problems problems) {
    JsonNode data = json.hasNonNull("data") ? json.get("data") : Json.object();
    if (!data.isObject()) {
      problems.add("data", "must be an object");
      return null;
    }
    ObjectNode commonFields = ConfigBinder.knownFields(Common.class, data);
    ObjectNode ownFields = Json.shallowCopy(data);
    commonFields.fieldNames().forEachRemaining(ownFields::remove);

    Configured<?> configured = configure(json.path("type"), ownFields, problems);
    Common common = ConfigBinder.bind(Common.class, commonFields, problems);
    if (common == null) {
      return null;
    }
    String label = requireNonNullElse(common.label(), id);
    if (label.isBlank()) {
      problems.add("label", "Node name is required");
    }
    Settings settings =
        ConfigBinder.bind(
            Settings.class,
            ConfigBinder.overlay(Settings.class, workflowSettings, common.settings()),
            problems.in("settings"));
    return configured == null || settings == null
        ? null
        : new WorkflowNode(index, id, label, configured, settings);
  }

  private @Nullable Configured<?> configure(JsonNode type, JsonNode fields, Problems problems) {
    Optional<NodeDefinition<?>> definition = catalog.find(type.asText());
    if (definition.isEmpty()) {
      problems.add(
          "type",
          Json.isNothing(type) ? "is required" : "there is no node type " + Json.preview(type));
      return null;
    }
    return configure(definition.get(), fields, problems);
  }

  private static <C extends Record> @Nullable Configured<C> configure(
      NodeDefinition<C> definition, JsonNode fields, Problems problems) {
    C config = ConfigBinder.bind(definition.configType(), fields, problems);
    return config == null ? null : new Configured<>(definition, config);
  }
}
