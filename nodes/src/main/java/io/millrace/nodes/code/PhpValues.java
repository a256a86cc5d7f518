package io.millrace.nodes.code;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;

/** Undoes what PHP's types do to values that the code only passes on. */
final class PhpValues {
  private PhpValues() {}

  /**
   * PHP reads {@code {}} and {@code {"0": …}} as lists, a long integer as text, and a decimal as a
   * double. Where the result holds just that in the place where it came in, it is put back.
   */
  static JsonNode restore(JsonNode result, JsonNode input) {
    if (result.isObject() && input.isObject()) {
      ObjectNode object = Json.object();
      result.forEachEntry((key, value) -> object.set(key, restore(value, input.path(key))));
      return object;
    }
    if (result.isArray() && input.isContainerNode()) {
      return restoreList(result, input);
    }
    boolean sameInteger = input.isBigInteger() && input.asText().equals(result.textValue());
    boolean sameDecimal =
        input.isFloatingPointNumber()
            && result.isNumber()
            && Double.compare(input.doubleValue(), result.doubleValue()) == 0;
    return sameInteger || sameDecimal ? input : result;
  }

  private static JsonNode restoreList(JsonNode result, JsonNode input) {
    if (input.isArray()) {
      ArrayNode array = Json.array();
      result.forEach(value -> array.add(restore(value, input.path(array.size()))));
      return array;
    }
    if (input.size() != result.size()) {
      return result;
    }
    ObjectNode object = Json.object();
    for (JsonNode value : result) {
      String key = Integer.toString(object.size());
      if (!input.has(key)) {
        return result;
      }
      object.set(key, restore(value, input.get(key)));
    }
    return object;
  }
}
