package io.millrace.nodes.buffer;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.expression.Template;
import org.jspecify.annotations.Nullable;

/**
 * The expression for a batch's size, which may be written without its braces.
 *
 * @param template null where the field was left blank
 */
@ConfigValue(
    format = "template",
    types = {"string", "number"})
public record SizeField(@Nullable Template template) {
  public static SizeField fromJson(JsonNode json) {
    String text = json.asText().strip();
    if (text.isEmpty()) {
      return new SizeField(null);
    }
    return new SizeField(Template.parse(text.contains("{{") ? text : "{{ " + text + " }}"));
  }
}
