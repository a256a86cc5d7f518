package io.millrace.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.Map;

/**
 * Judges the length of a tree's JSON without writing it. A character counts as one byte and a
 * number as a few. The walk ends at the limit, so a tree that repeats one branch cannot prolong it.
 */
public final class JsonSize {
  private static final int SCALAR = 4;
  private static final int BRACKETS = 2;
  private static final int QUOTES = 2;

  private JsonSize() {}

  public static boolean exceeds(JsonNode tree, long bytes) {
    return leftAfter(tree, bytes) < 0;
  }

  /** What is left of a budget once the tree is taken from it; below 0 where that does not fit. */
  public static long leftAfter(JsonNode tree, long bytes) {
    if (!tree.isContainerNode()) {
      return bytes - (tree.isTextual() ? tree.textValue().length() + QUOTES : SCALAR);
    }
    long left = bytes - BRACKETS - tree.size();
    if (tree.isArray()) {
      for (int index = 0; index < tree.size() && left >= 0; index++) {
        left = leftAfter(tree.get(index), left);
      }
      return left;
    }
    for (Iterator<Map.Entry<String, JsonNode>> members = tree.properties().iterator();
        members.hasNext() && left >= 0; ) {
      Map.Entry<String, JsonNode> member = members.next();
      left = leftAfter(member.getValue(), left - member.getKey().length() - QUOTES - 1);
    }
    return left;
  }
}
