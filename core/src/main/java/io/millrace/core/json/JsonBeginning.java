package io.millrace.core.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;

/** The beginning of a tree's JSON text, at a cost that does not grow with the tree. */
public final class JsonBeginning {
  private final StringBuilder text = new StringBuilder();
  private final int longest;

  private JsonBeginning(int longest) {
    this.longest = longest;
  }

  /** Text that was cut ends in an ellipsis. */
  public static String of(JsonNode tree, int longest) {
    JsonBeginning beginning = new JsonBeginning(longest);
    beginning.add(tree);
    return Json.shorten(beginning.text.toString(), longest);
  }

  private void add(JsonNode tree) {
    if (tree.isArray()) {
      addAll('[', tree.iterator(), this::add, ']');
    } else if (tree.isObject()) {
      addAll('{', tree.properties().iterator(), this::addMember, '}');
    } else if (tree.isTextual()) {
      addText(tree.textValue());
    } else {
      text.append(Json.isNothing(tree) ? "null" : tree.asText());
    }
  }

  private <T> void addAll(char open, Iterator<T> parts, Consumer<T> addPart, char close) {
    text.append(open);
    while (parts.hasNext() && text.length() <= longest) {
      addPart.accept(parts.next());
      text.append(parts.hasNext() ? "," : "");
    }
    text.append(close);
  }

  private void addMember(Map.Entry<String, JsonNode> member) {
    addText(member.getKey());
    text.append(':');
    add(member.getValue());
  }

  private void addText(String value) {
    text.append('"');
    JsonStringEncoder.getInstance()
        .quoteAsString(value.substring(0, Math.min(value.length(), longest)), text);
    text.append('"');
  }
}
