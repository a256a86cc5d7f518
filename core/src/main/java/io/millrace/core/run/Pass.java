package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.millrace.core.node.LoopItem;

/**
 * One pass through the top level or a loop's body.
 *
 * @param path its place in the loops around it, as the journal writes it
 * @param item the item of the innermost For Each
 * @param loop that item's position
 * @param idle whether a loop around it had no items, so that all its nodes are skipped
 */
record Pass(String path, JsonNode item, JsonNode loop, boolean idle) {
  static final Pass TOP = new Pass("", MissingNode.getInstance(), MissingNode.getInstance(), false);

  Pass forItem(JsonNode items, int index) {
    return new Pass(
        extended(Integer.toString(index)),
        items.path(index),
        LoopItem.position(index, items.size()),
        false);
  }

  Pass forBatch(int index) {
    return new Pass(extended(Integer.toString(index)), item, loop, false);
  }

  /** The one pass through the body of a loop that gave out no item. */
  Pass withoutItem(boolean skipAll) {
    return new Pass(extended("-"), item, loop, idle || skipAll);
  }

  private String extended(String segment) {
    return path.isEmpty() ? segment : path + "." + segment;
  }
}
