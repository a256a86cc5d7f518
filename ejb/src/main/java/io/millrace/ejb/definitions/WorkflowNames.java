package io.millrace.ejb.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Ties workflows to file names, since ids differ between servers. A workflow that was saved from a
 * file keeps that file's name in its metadata; any other is named after its title.
 */
final class WorkflowNames {
  private static final String KEY = "applied_as";
  private static final String METADATA = "metadata";
  private static final int LONGEST_FROM_TITLE = 60;

  private WorkflowNames() {}

  static boolean isValid(String name) {
    return name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} _.-]{0,99}");
  }

  /** Of several that want one name, the oldest has it and the others add their id. */
  static Map<String, StoredWorkflow> assign(List<StoredWorkflow> oldestFirst) {
    Map<String, StoredWorkflow> named = new TreeMap<>();
    oldestFirst.stream()
        .sorted(Comparator.comparing(workflow -> keptName(workflow).isEmpty()))
        .forEach(
            workflow -> {
              String name =
                  keptName(workflow).orElseGet(() -> fromTitle(workflow.entity().title()));
              while (named.putIfAbsent(name, workflow) != null) {
                name += "-" + workflow.entity().id();
              }
            });
    return named;
  }

  static JsonNode withName(JsonNode document, String name) {
    return Json.shallowCopy(document)
        .set(METADATA, Json.shallowCopy(document.path(METADATA)).put(KEY, name));
  }

  /** Also without metadata that is empty, which says the same as none. */
  static JsonNode withoutName(JsonNode document) {
    ObjectNode metadata = Json.shallowCopy(document.path(METADATA)).without(KEY);
    ObjectNode copy = Json.shallowCopy(document);
    return metadata.isEmpty() ? copy.without(METADATA) : copy.set(METADATA, metadata);
  }

  private static Optional<String> keptName(StoredWorkflow workflow) {
    return Optional.of(workflow.document().path(METADATA).path(KEY).asText())
        .filter(WorkflowNames::isValid);
  }

  private static String fromTitle(String title) {
    String words = title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    String name =
        new String(
                words.codePoints().toArray(),
                0,
                Math.min(LONGEST_FROM_TITLE, words.codePointCount(0, words.length())))
            .replaceAll("^-|-$", "");
    return name.isEmpty() ? "workflow" : name;
  }
}
