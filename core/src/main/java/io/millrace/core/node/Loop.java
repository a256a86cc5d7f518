package io.millrace.core.node;

/**
 * A node that returns {@link Outcome#each}. All that hangs on its first handle is its body, and
 * runs once per item. Its other handles pass its input on after the last item.
 */
public interface Loop<C extends Record> extends Node<C> {
  /**
   * Whether the body gets each item as a {@link LoopItem}, has {@code item} and {@code _loop} in
   * its templates, and can be closed by a {@link Join}. If not, it gets the bare item.
   */
  boolean describesItems();
}
