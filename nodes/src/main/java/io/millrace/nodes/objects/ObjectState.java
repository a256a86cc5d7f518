package io.millrace.nodes.objects;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.nodes.compare.Values;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What was last reported of an object. Its position, or a zone's outline, is among its properties.
 */
public record ObjectState(
    @Nullable JsonNode state,
    @JsonProperty("additional_properties") ObjectNode additionalProperties) {
  /** The state of an object of which nothing has been reported. */
  public static ObjectState unknown() {
    return new ObjectState(null, Json.object());
  }

  public ObjectNode toJson() {
    ObjectNode json = Json.object().set("state", state);
    return json.set("additional_properties", additionalProperties);
  }

  /** Null where there is none, or it cannot be read. */
  public @Nullable Position position() {
    try {
      return Position.read(additionalProperties);
    } catch (IllegalArgumentException noFix) {
      return null;
    }
  }

  /** A zone's outline as it was written, or a missing node. */
  public JsonNode points() {
    return additionalProperties.path("points");
  }

  /** What looks like a position or an outline, and cannot be used as one. */
  public List<String> warnings(boolean isZone) {
    List<String> warnings = new ArrayList<>();
    if (Position.isNamedIn(additionalProperties)) {
      warnOf("The object has no position: ", () -> Position.read(additionalProperties), warnings);
    }
    if (isZone) {
      warnOf("The zone has no outline: points ", () -> Polygon.fromJson(points()), warnings);
    }
    return warnings;
  }

  private static void warnOf(String subject, Runnable reading, List<String> warnings) {
    try {
      reading.run();
    } catch (IllegalArgumentException unreadable) {
      warnings.add(subject + unreadable.getMessage());
    }
  }

  /**
   * The names of the properties that differ from an earlier state, and {@code state} if that does.
   */
  public Set<String> changesSince(ObjectState before) {
    Set<String> changed = new LinkedHashSet<>();
    if (differ(state, before.state)) {
      changed.add("state");
    }
    for (ObjectNode side : List.of(additionalProperties, before.additionalProperties)) {
      side.propertyStream()
          .map(property -> property.getKey())
          .filter(
              name -> differ(additionalProperties.get(name), before.additionalProperties.get(name)))
          .forEach(changed::add);
    }
    return changed;
  }

  private static boolean differ(@Nullable JsonNode one, @Nullable JsonNode other) {
    return !Values.same(Json.of(one), Json.of(other));
  }
}
