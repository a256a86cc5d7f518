package io.millrace.ejb.journal;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Journal;
import io.millrace.core.journal.JournalException;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.counts.Counts;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** The journal as runs use it. */
@ApplicationScoped
public class PostgresJournal implements Journal {
  /**
   * A caller who waits for a run to be accepted is refused after this, even if the database hangs.
   */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Duration PAUSE = Duration.ofMillis(250);

  @Inject private GroupCommit writer;
  @Inject private JournalTables tables;
  @Inject private NodeQueues queues;
  @Inject private Counts counts;

  @Override
  public void commit(Commit commit) {
    if (commit.creates()) {
      if (commit.kept() != WorkflowOptions.History.FAILURES_ONLY) {
        commitOnce(commit);
      } else {
        counts.succeededUnstored(commit.execution());
      }
      return;
    }
    // What a stored run has done since its last commit, such as a write, must not be forgotten.
    while (!stored(commit)) {
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  /** Does not wait through an outage. */
  public void commitOnce(Commit commit) {
    await(writer.submit(commit).orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS));
  }

  /** Stores a commit in the caller's transaction, so that it stands or falls with that. */
  public void commitInTransaction(Commit commit) {
    try {
      if (!tables.write(List.of(Row.of(commit))).isEmpty()) {
        throw JournalFaults.superseded();
      }
    } catch (SQLException e) {
      throw JournalFaults.of(e);
    }
  }

  @Override
  public void commitWithQueue(long workflowId, String nodeId, Function<ItemQueue, Commit> change) {
    queues.locked(
        workflowId,
        nodeId,
        queue -> {
          Commit commit = change.apply(queue);
          commitInTransaction(commit);
          return commit;
        });
  }

  private boolean stored(Commit commit) {
    try {
      await(writer.submit(commit));
      return true;
    } catch (JournalException fault) {
      if (fault.reason() != JournalException.Reason.UNAVAILABLE || writer.isStopped()) {
        throw fault;
      }
      return false;
    }
  }

  /** Not interruptible: a run must know whether its commit stands. */
  private static void await(CompletableFuture<Void> stored) {
    try {
      stored.join();
    } catch (CompletionException failed) {
      throw JournalFaults.of(requireNonNullElse(failed.getCause(), failed));
    }
  }
}
