package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** What all comparisons agree on about JSON values. */
public final class Values {
  /** Beyond this a number's plain digits would be far longer than the number as it was written. */
  private static final int MAX_PLAIN_SCALE = 100;

  private Values() {}

  /** The same JSON type and content. 1 is 1.0, and is not "1"; members may be in any order. */
  public static boolean same(JsonNode left, JsonNode right) {
    return identity(left).equals(identity(right));
  }

  /**
   * What records are matched by. A number and its plain digits as text are one key, since a
   * database gives 7 where a CSV file gives "7"; the code "007" is another.
   */
  public static Object matchKey(JsonNode value) {
    Object identity = identity(value);
    return identity instanceof BigDecimal number && Math.abs(number.scale()) <= MAX_PLAIN_SCALE
        ? number.toPlainString()
        : identity;
  }

  /** An object that is equal, and hashes alike, for all values that are the {@link #same}. */
  static Object identity(JsonNode value) {
    if (value.isNumber()) {
      return Numbers.parse(value).<Object>map(BigDecimal::stripTrailingZeros).orElse(Json.NULL);
    }
    if (value.isArray()) {
      return value.valueStream().map(Values::identity).toList();
    }
    if (value.isObject()) {
      Map<String, Object> members = new HashMap<>();
      value.forEachEntry((name, member) -> members.put(name, identity(member)));
      return members;
    }
    if (Json.isNothing(value)) {
      return Json.NULL;
    }
    return value.isBoolean() ? value.booleanValue() : value.asText();
  }

  static boolean isEmpty(JsonNode value) {
    return value.isContainerNode() ? value.isEmpty() : Json.text(value).isEmpty();
  }

  /** A single value as text, with null as the empty text. */
  static String text(String field, JsonNode value) {
    if (value.isContainerNode()) {
      throw NodeFailure.wrongData(field, "a single value", value);
    }
    return Json.text(value);
  }

  /** What to search for. A missing value would read as the empty text, which all text contains. */
  static JsonNode present(String field, JsonNode value) {
    if (Json.isNothing(value)) {
      throw NodeFailure.wrongData(field, "a value", value);
    }
    return value;
  }
}
