package io.millrace.nodes.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Headers or query parameters: an object, or a list of {@code {key, value}} where a name repeats.
 * The names are the author's, and only the values are templates.
 */
@ConfigValue(
    format = "template-pairs",
    types = {"object", "array"})
public final class NamedValues {
  private final List<Map.Entry<String, Template>> entries = new ArrayList<>();

  private NamedValues() {}

  public static NamedValues fromJson(JsonNode json) {
    NamedValues values = new NamedValues();
    if (json.isObject()) {
      json.forEachEntry(values::add);
      return values;
    }
    for (JsonNode pair : json) {
      JsonNode name = pair.has("name") ? pair.path("name") : pair.path("key");
      if (!name.isTextual() || !pair.has("value")) {
        throw new IllegalArgumentException("each entry of the list must have a key and a value");
      }
      values.add(name.textValue(), pair.path("value"));
    }
    return values;
  }

  private void add(String name, JsonNode value) {
    if (name.isBlank() || name.contains("{{")) {
      throw new IllegalArgumentException(
          "the name '%s' must be fixed text; only values take templates".formatted(name));
    }
    entries.add(Map.entry(name.strip(), Template.fromJson(value)));
  }

  void checkAsHeaders(Problems problems) {
    entries.forEach(entry -> Header.checkName(entry.getKey(), problems));
  }

  List<Header> asHeaders(Scope scope) {
    return entries.stream()
        .map(entry -> Header.checked(entry.getKey(), entry.getValue().text(scope)))
        .toList();
  }

  Url appendTo(Url url, Scope scope) {
    Url longer = url;
    for (Map.Entry<String, Template> entry : entries) {
      longer = longer.plus(entry.getKey(), entry.getValue().text(scope));
    }
    return longer;
  }
}
