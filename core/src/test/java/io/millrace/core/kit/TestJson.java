package io.millrace.core.kit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.Comparator;

/** JSON as tests like to write it: single quotes and bare names are allowed. */
public final class TestJson {
  private static final Comparator<JsonNode> BY_VALUE =
      (a, b) ->
          a.isNumber() && b.isNumber()
              ? a.decimalValue().compareTo(b.decimalValue())
              : a.equals(b) ? 0 : 1;

  private TestJson() {}

  /** Text is parsed; anything else is converted. */
  public static JsonNode json(Object value) {
    if (!(value instanceof String text)) {
      return Json.of(value);
    }
    try {
      return Json.MAPPER
          .reader()
          .withFeatures(
              JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  /** Numbers are compared by value, and members in any order. */
  public static void assertJson(JsonNode actual, Object expected) {
    JsonNode wanted = json(expected);
    assertThat(wanted.equals(BY_VALUE, actual))
        .withFailMessage("Expected %s but was %s", wanted, actual)
        .isTrue();
  }
}
