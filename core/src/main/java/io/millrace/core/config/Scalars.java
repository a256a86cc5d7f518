package io.millrace.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import java.math.BigDecimal;

/** Reads the simple values of a configuration. */
final class Scalars {
  private Scalars() {}

  /** Throws {@link IllegalArgumentException} with what the value should have been. */
  static Object read(Shape.Scalar kind, JsonNode json) {
    return switch (kind) {
      case TEXT -> expect(json.isTextual() || json.isNumber(), "text", json).asText();
      case PATH -> FieldPath.parse(expect(json.isTextual(), "text", json).asText());
      case BOOLEAN -> expect(json.isBoolean(), "true or false", json).booleanValue();
      case INT -> (int) whole(json, Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> whole(json, Long.MIN_VALUE, Long.MAX_VALUE);
      case DOUBLE -> number(json).doubleValue();
      case DECIMAL -> number(json);
      case OBJECT -> expect(json.isObject(), "an object", json);
      case ANY -> json;
    };
  }

  private static long whole(JsonNode json, long least, long most) {
    BigDecimal number = number(json);
    expect(number.stripTrailingZeros().scale() <= 0, "a whole number", json);
    boolean fits =
        number.compareTo(BigDecimal.valueOf(least)) >= 0
            && number.compareTo(BigDecimal.valueOf(most)) <= 0;
    expect(fits, "a smaller number", json);
    return number.longValue();
  }

  /** Digits in quotes count too: forms and filled-in placeholders give numbers as text. */
  private static BigDecimal number(JsonNode json) {
    try {
      return json.isNumber() ? json.decimalValue() : new BigDecimal(json.asText().strip());
    } catch (NumberFormatException notANumber) {
      throw new IllegalArgumentException(mustBe("a number", json), notANumber);
    }
  }

  private static JsonNode expect(boolean fits, String expected, JsonNode json) {
    if (!fits) {
      throw new IllegalArgumentException(mustBe(expected, json));
    }
    return json;
  }

  static String mustBe(String expected, JsonNode found) {
    return "must be %s, but is %s".formatted(expected, Json.preview(found));
  }
}
