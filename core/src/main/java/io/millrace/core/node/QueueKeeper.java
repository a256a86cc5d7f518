package io.millrace.core.node;

/**
 * A node that holds items between runs. Its changes to the queue and its record are one
 * transaction, and runs take turns at it.
 */
public interface QueueKeeper<C extends Record> extends Node<C> {
  Outcome run(C config, NodeContext context, ItemQueue queue);

  /** Runs in place of {@code run} in a run that starts at this node, to give out what it holds. */
  Outcome flush(C config, NodeContext context, ItemQueue queue);

  @Override
  default Outcome run(C config, NodeContext context) {
    throw new IllegalStateException("A node that keeps a queue is run with it");
  }
}
