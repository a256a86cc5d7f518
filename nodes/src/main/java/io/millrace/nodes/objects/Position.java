package io.millrace.nodes.objects;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place on earth, in degrees. */
public record Position(double latitude, double longitude) {
  private static final List<String> LATITUDE = List.of("latitude", "lat");
  private static final List<String> LONGITUDE = List.of("longitude", "lng", "lon");

  /** Whether an object has a coordinate at all, readable or not. */
  static boolean isNamedIn(JsonNode json) {
    return !Json.isNothing(member(json, LATITUDE)) || !Json.isNothing(member(json, LONGITUDE));
  }

  /** Throws {@link IllegalArgumentException} with the coordinate that is wrong. */
  static Position read(JsonNode json) {
    return new Position(degrees(json, LATITUDE, 90), degrees(json, LONGITUDE, 180));
  }

  private static double degrees(JsonNode json, List<String> names, int most) {
    JsonNode written = member(json, names);
    Double degrees = number(written);
    if (degrees == null || Math.abs(degrees) > most) {
      throw new IllegalArgumentException(
          "%s must be a number from -%d to %d, but is %s"
              .formatted(names.get(0), most, most, Json.preview(written)));
    }
    return degrees;
  }

  /** No coordinate reaches a thousand, so a comma can only be a decimal mark. */
  private static @Nullable Double number(JsonNode written) {
    try {
      return new BigDecimal(written.asText().strip().replace(',', '.')).doubleValue();
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  private static JsonNode member(JsonNode json, List<String> names) {
    return names.stream().filter(json::hasNonNull).findFirst().map(json::get).orElse(Json.NULL);
  }
}
