package io.millrace.core.node;

import io.millrace.core.config.Problems;

/** A node that takes all of its {@link NodeContext#deliveries}, where others take exactly one. */
public interface Join<C extends Record> extends Node<C> {
  /**
   * Whether it ends the innermost For Each above it, and runs once over what all items delivered.
   */
  default boolean closesLoop(C config) {
    return false;
  }

  /** Whether a failure above it reaches it as a delivery, in place of stopping the run. */
  default boolean toleratesFailure(C config) {
    return false;
  }

  /** On saving, checks the number of edges that lead to it. */
  default void checkInputs(C config, int edges, Problems problems) {}
}
