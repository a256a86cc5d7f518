package io.millrace.connector.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a feed of named items hands on, and the memory that tells changes from values that were only
 * sent again. An item is an object with at least a {@code value} and a {@code quality}.
 */
public final class ItemEvents {
  private final Map<String, JsonNode> known = new HashMap<>();

  /**
   * Hands on the items, by id, that a subscription found when it started, and those that have
   * changed since.
   */
  public static void report(ObjectNode found, ObjectNode changed, Consumer<JsonNode> sink) {
    if (!found.isEmpty()) {
      sink.accept(found(found));
    }
    if (!changed.isEmpty()) {
      sink.accept(changed(changed));
    }
  }

  static JsonNode found(ObjectNode items) {
    return Json.object().set("found", items);
  }

  static JsonNode changed(ObjectNode items) {
    return Json.object().set("changed", items);
  }

  /**
   * The changes in an event. An item that was merely found is one only if it was known otherwise
   * before, so a reconnect neither repeats a change nor hides one that lasted.
   */
  public synchronized Map<String, JsonNode> changesIn(JsonNode event) {
    Map<String, JsonNode> changes = new LinkedHashMap<>();
    event
        .path("found")
        .forEachEntry(
            (id, item) -> {
              JsonNode before = known.put(id, item);
              if (before != null && differ(before, item)) {
                changes.put(id, item);
              }
            });
    event
        .path("changed")
        .forEachEntry(
            (id, item) -> {
              known.put(id, item);
              changes.put(id, item);
            });
    return changes;
  }

  public static boolean differ(JsonNode one, JsonNode other) {
    return !one.path("value").equals(other.path("value"))
        || !one.path("quality").equals(other.path("quality"));
  }
}
