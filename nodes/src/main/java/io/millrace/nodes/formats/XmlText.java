package io.millrace.nodes.formats;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Writes rows as XML: a field is an element, a list repeats it, and {@code @name} is an attribute.
 */
final class XmlText {
  private static final String LETTER =
      "A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u0131\u0134-\u013E\u0141-\u0148\u014A-\u017E\u0391-\u03A1\u03A3-\u03CE\u0410-\u044F\u3041-\u3094\u30A1-\u30FA\u4E00-\u9FA5\uAC00-\uD7A3";
  private static final Pattern NOT_IN_A_NAME =
      Pattern.compile("^[^%s]|[^%s0-9.-]".formatted(LETTER, LETTER));

  private final StringBuilder xml =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  private XmlText() {}

  static String of(JsonNode rows, String rootElement, String rowElement) {
    XmlText text = new XmlText();
    text.element(rootElement, Json.object().set(rowElement, rows));
    return text.xml.append('\n').toString();
  }

  private void element(String field, JsonNode value) {
    xml.append('<').append(name(field));
    value
        .propertyStream()
        .filter(XmlText::isAttribute)
        .forEach(
            attribute -> {
              xml.append(' ').append(name(attribute.getKey().substring(1))).append("=\"");
              escape(attribute.getKey(), attribute.getValue());
              xml.append('"');
            });
    xml.append('>');
    if (value.isObject()) {
      value
          .propertyStream()
          .filter(child -> !isAttribute(child))
          .forEach(child -> child(child.getKey(), child.getValue()));
    } else if (value.isArray()) {
      child("item", value);
    } else {
      escape(field, value);
    }
    xml.append("</").append(name(field)).append('>');
  }

  private void child(String field, JsonNode value) {
    if (field.equals("#text")) {
      escape(field, value);
    } else if (value.isArray()) {
      value.forEach(item -> element(field, item));
    } else {
      element(field, value);
    }
  }

  private void escape(String field, JsonNode value) {
    Json.text(value)
        .codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> xml.append("&amp;");
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '"', '\t', '\n', '\r' -> xml.append("&#").append(c).append(';');
                default -> {
                  if (c < ' '
                      || c == 0xFFFE
                      || c == 0xFFFF
                      || Character.getType(c) == Character.SURROGATE) {
                    throw NodeFailure.wrongData(
                        field, "text without control characters, for XML", value);
                  }
                  xml.appendCodePoint(c);
                }
              }
            });
  }

  private static boolean isAttribute(Map.Entry<String, JsonNode> field) {
    return field.getKey().startsWith("@") && field.getValue().isValueNode();
  }

  /** Spells what a name cannot hold as SQL/XML does, such as a space as {@code _x0020_}. */
  private static String name(String field) {
    return field.isEmpty()
        ? "_"
        : NOT_IN_A_NAME
            .matcher(field)
            .replaceAll(match -> "_x%04X_".formatted(match.group().codePointAt(0)));
  }
}
