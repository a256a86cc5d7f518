package io.millrace.ejb.journal;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Journal;
import io.millrace.core.journal.JournalException;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.counts.Counts;
import io.millrace.ejb.group.Membership;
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
public class PostgresJournal {
  /**
   * A caller who waits for a run to be accepted is refused after this, even if the database hangs.
   */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Duration PAUSE = Duration.ofMillis(250);

  @Inject private GroupCommit writer;
  @Inject private JournalTables tables;
  @Inject private NodeQueues queues;
  @Inject private Counts counts;
  @Inject private Membership membership;

  /** The journal of one run, whose commits stand only while the custody's lease does. */
  public Journal under(Custody custody) {
    return new Journal() {
      @Override
      public void commit(Commit commit) {
        PostgresJournal.this.commit(commit, custody);
        if (announcesWrite(commit)
            && !membership.confirm(custody.epoch(), () -> !writer.isStopped())) {
          // The instance stood still between the commit and its answer.
          throw JournalFaults.superseded();
        }
      }

      @Override
      public void commitWithQueue(
          long workflowId, String nodeId, Function<ItemQueue, Commit> change) {
        queues.locked(
            workflowId,
            nodeId,
            queue -> {
              Commit commit = change.apply(queue);
              commitInTransaction(commit, custody);
              return commit;
            });
      }
    };
  }

  private static boolean announcesWrite(Commit commit) {
    List<Entry> entries = commit.entries();
    return !entries.isEmpty() && entries.get(entries.size() - 1) instanceof Entry.Write;
  }

  private void commit(Commit commit, Custody custody) {
    if (commit.creates()) {
      if (commit.kept() != WorkflowOptions.History.FAILURES_ONLY) {
        commitOnce(commit, custody);
      } else {
        counts.succeededUnstored(commit.execution());
      }
      return;
    }
    // What a stored run has done since its last commit, such as a write, must not be forgotten.
    while (!stored(commit, custody)) {
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  /** Does not wait through an outage. */
  public void commitOnce(Commit commit, Custody custody) {
    await(writer.submit(commit, custody).orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS));
  }

  /** Stores a commit in the caller's transaction, so that it stands or falls with that. */
  public void commitInTransaction(Commit commit, Custody custody) {
    try {
      if (!tables.write(List.of(Row.of(commit, custody))).isEmpty()) {
        throw JournalFaults.superseded();
      }
    } catch (SQLException e) {
      throw JournalFaults.of(e);
    }
  }

  private boolean stored(Commit commit, Custody custody) {
    try {
      await(writer.submit(commit, custody));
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
