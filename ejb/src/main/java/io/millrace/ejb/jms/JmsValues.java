package io.millrace.ejb.jms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Converts between JSON and the simple values that properties and map messages hold. */
final class JmsValues {
  private JmsValues() {}

  static JsonNode toJson(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return TextNode.valueOf(Base64.getEncoder().encodeToString(bytes));
    }
    if (value instanceof Float || value instanceof Double) {
      // By way of its text, so that a float keeps its shortest form.
      return Double.isFinite(((Number) value).doubleValue())
          ? Json.parse(value.toString())
          : Json.NULL;
    }
    return Json.of(value);
  }

  /** A number that no JMS type holds exactly goes as text, which receivers can read as a number. */
  static @Nullable Object fromJson(JsonNode value) {
    if (Json.isNothing(value)) {
      return null;
    }
    if (value.isBoolean()) {
      return value.booleanValue();
    }
    if (value.isIntegralNumber() && value.canConvertToInt()) {
      return value.intValue();
    }
    if (value.isIntegralNumber() && value.canConvertToLong()) {
      return value.longValue();
    }
    if (value.isFloatingPointNumber()
        && Double.isFinite(value.doubleValue())
        && BigDecimal.valueOf(value.doubleValue()).compareTo(value.decimalValue()) == 0) {
      return value.doubleValue();
    }
    return value.asText();
  }
}
