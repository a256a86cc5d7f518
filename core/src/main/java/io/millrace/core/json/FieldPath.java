package io.millrace.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;

/** A way into a payload, such as {@code reply.users.0.name} or {@code data[0]}. */
public record FieldPath(List<String> segments) {
  public FieldPath {
    segments = List.copyOf(segments);
  }

  /** The empty text is the path to the payload itself. */
  public static FieldPath parse(String text) {
    String dotted = text.strip().replaceAll("\\[(\\d+)]", ".$1").replaceFirst("^\\.", "");
    return new FieldPath(dotted.isEmpty() ? List.of() : List.of(dotted.split("\\.", -1)));
  }

  public boolean isEmpty() {
    return segments.isEmpty();
  }

  /** The value at this path, or a missing node. */
  public JsonNode find(JsonNode root) {
    JsonNode value = root;
    for (String segment : segments) {
      value = step(value, segment);
    }
    return value;
  }

  /** One member or element of a value. Lists and text have a {@code length}. */
  public static JsonNode step(JsonNode value, String segment) {
    if (value.isObject()) {
      return value.path(segment);
    }
    if (segment.equals("length") && (value.isArray() || value.isTextual())) {
      return IntNode.valueOf(value.isArray() ? value.size() : value.textValue().length());
    }
    return isIndex(segment) ? value.path(Integer.parseInt(segment)) : MissingNode.getInstance();
  }

  private static boolean isIndex(String segment) {
    return !segment.isEmpty()
        && segment.length() < 10
        && segment.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  @Override
  public String toString() {
    return String.join(".", segments);
  }
}
