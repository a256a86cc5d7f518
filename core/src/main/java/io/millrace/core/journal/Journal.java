package io.millrace.core.journal;

import io.millrace.core.node.ItemQueue;
import java.util.function.Function;

/**
 * Where runs are recorded. Both methods return once all is durable, or throw {@link
 * JournalException}.
 */
public interface Journal {
  /** For a run that is already stored, this waits through an outage of the database. */
  void commit(Commit commit);

  /**
   * Locks a node's queue, and stores what {@code change} does to it and the commit that it returns,
   * or neither. An exception from {@code change} is thrown on.
   */
  void commitWithQueue(long workflowId, String nodeId, Function<ItemQueue, Commit> change);
}
