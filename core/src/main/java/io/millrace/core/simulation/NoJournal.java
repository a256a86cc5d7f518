package io.millrace.core.simulation;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Journal;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.node.MemoryQueue;
import java.util.function.Function;

/** Keeps nothing, and reaches no node's real queue. */
final class NoJournal implements Journal {
  @Override
  public void commit(Commit commit) {}

  @Override
  public void commitWithQueue(long workflowId, String nodeId, Function<ItemQueue, Commit> change) {
    commit(change.apply(new MemoryQueue()));
  }
}
