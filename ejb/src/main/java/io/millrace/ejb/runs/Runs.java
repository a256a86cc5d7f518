package io.millrace.ejb.runs;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.run.Run;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.journal.AcceptedEvents;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.journal.ExecutionIds;
import io.millrace.ejb.journal.GroupCommit;
import io.millrace.ejb.journal.PostgresJournal;
import io.millrace.ejb.support.Jndi;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Where every run begins. Accepted means stored: each way in returns only once the execution is
 * committed, and throws a {@link Refusal} when the backlog is full or the database is away.
 */
@ApplicationScoped
public class Runs {
  /**
   * The run that an event belongs to. For a duplicate that is the earlier one, and nothing starts.
   */
  public record Accepted(long executionId, boolean duplicate) {}

  @Inject private ExecutionIds ids;
  @Inject private Dispatcher dispatcher;
  @Inject private RunLoader loader;
  @Inject private Recovery recovery;
  @Inject private GroupCommit writer;
  @Inject private PostgresJournal journal;
  @Inject private AcceptedEvents events;
  @Inject private Placement placement;
  @Inject private RunQueue queue;
  @Inject private DistantRuns distant;
  @Inject private Membership membership;
  private final TransactionSynchronizationRegistry transactions = Jndi.transactions();

  /** Stores a run and queues it for a worker. */
  public RunHandle start(Admission admission) {
    return await(startLater(admission));
  }

  /**
   * The same without waiting for the commit. The result completes on the journal's thread, so what
   * follows it must be brief. A planned time that has fired before fails it with a conflict.
   */
  public CompletableFuture<RunHandle> startLater(Admission admission) {
    try {
      Execution execution = admission.toExecution(ids.next());
      Custody custody = placement.ofQueued(admission);
      return storeAndQueue(
          dispatcher.reserve(execution.id(), admission.version(), custody), execution);
    } catch (Refusal refused) {
      return CompletableFuture.failedFuture(refused);
    }
  }

  /**
   * Runs on the calling thread, with a single commit where nothing outside is touched. On return
   * the run has ended, unless it is parked, its workflow's limit has queued it, or it needs another
   * instance.
   */
  public RunHandle runHere(Admission admission) {
    Execution execution = admission.toExecution(ids.next());
    Ticket ticket =
        dispatcher.reserve(execution.id(), admission.version(), placement.ofAwaited(admission));
    if (!ticket.custody().kept() || !dispatcher.backlog().startHere(ticket)) {
      return await(storeAndQueue(ticket, execution));
    }
    Run run = loader.toRun(StoredRun.fresh(execution), admission.version(), ticket.custody());
    try {
      dispatcher.advance(ticket, run);
    } catch (RuntimeException | Error fault) {
      if (run.snapshot().commits() == 0) {
        throw notAccepted(ticket, execution, fault);
      }
      dispatcher.recover(ticket, fault);
    }
    return ticket.handle();
  }

  /**
   * Stores a run in the caller's transaction, or a new one, and queues it once that has committed.
   *
   * @param eventKey what tells this event from the trigger's others, where it may come twice
   */
  @Transactional
  public Accepted startInTransaction(Admission admission, @Nullable String eventKey) {
    Execution execution = admission.toExecution(ids.next());
    long owner = eventKey == null ? execution.id() : events.claim(execution, eventKey);
    if (owner != execution.id()) {
      return new Accepted(owner, true);
    }
    Ticket ticket =
        dispatcher.reserve(execution.id(), admission.version(), placement.ofQueued(admission));
    transactions.registerInterposedSynchronization(new QueueOnCommit(ticket));
    try {
      journal.commitInTransaction(firstCommit(ticket, execution), ticket.custody());
    } catch (JournalException notStored) {
      throw notStored.reason() == JournalException.Reason.SUPERSEDED
          ? Placement.noLease()
          : notStored;
    }
    return new Accepted(execution.id(), false);
  }

  /** The handle of a run that this instance has in hand, or that another may have. */
  public Optional<RunHandle> find(long executionId) {
    return dispatcher
        .backlog()
        .find(executionId)
        .filter(ticket -> ticket.custody().kept())
        .map(Ticket::handle)
        .or(
            () ->
                membership.isGrouped()
                    ? Optional.of(distant.handle(executionId))
                    : Optional.empty());
  }

  private CompletableFuture<RunHandle> storeAndQueue(Ticket ticket, Execution execution) {
    CompletableFuture<Void> stored;
    try {
      stored = writer.submit(firstCommit(ticket, execution), ticket.custody());
    } catch (RuntimeException | OutOfMemoryError unwritable) {
      stored = CompletableFuture.failedFuture(unwritable);
    }
    return stored.handle(
        (nothing, fault) -> {
          if (fault != null) {
            throw notAccepted(ticket, execution, fault);
          }
          return queueStored(ticket);
        });
  }

  private RunHandle queueStored(Ticket ticket) {
    if (ticket.custody().kept()) {
      dispatcher.enqueue(ticket);
      return ticket.handle();
    }
    dispatcher.release(ticket);
    if (!ticket.custody().forLead()) {
      queue.announce(ticket.id());
    }
    return distant.handle(ticket.id());
  }

  /** A run that a worker is free for is stored as running, which saves it a commit to say so. */
  private Commit firstCommit(Ticket ticket, Execution execution) {
    ExecutionStatus status =
        ticket.custody().kept() && dispatcher.backlog().wouldStartAtOnce(ticket)
            ? ExecutionStatus.RUNNING
            : ExecutionStatus.PENDING;
    Commit commit =
        Commit.following(
            StoredRun.fresh(execution), List.of(), Progress.NEW.unfinished(status, null));
    ticket.remember(new StoredRun(execution, commit.progress(), commit.number(), List.of(), null));
    return commit;
  }

  private RuntimeException notAccepted(Ticket ticket, Execution execution, Throwable fault) {
    dispatcher.release(ticket);
    if (!(fault instanceof JournalException lost)
        || lost.reason() == JournalException.Reason.REJECTED) {
      return new IllegalStateException("The run could not be stored", fault);
    }
    if (lost.reason() == JournalException.Reason.SUPERSEDED) {
      return execution.plannedAt() == null
          ? Placement.noLease()
          : Refusal.conflict("This firing has started a run already");
    }
    recovery.sweepSoon();
    return Refusal.databaseAway();
  }

  private static RunHandle await(CompletableFuture<RunHandle> admitted) {
    try {
      return admitted
          .copy()
          .orTimeout(PostgresJournal.PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : Refusal.databaseAway();
    }
  }

  private final class QueueOnCommit implements Synchronization {
    private final Ticket ticket;

    QueueOnCommit(Ticket ticket) {
      this.ticket = ticket;
    }

    @Override
    public void beforeCompletion() {}

    @Override
    public void afterCompletion(int status) {
      if (status == Status.STATUS_COMMITTED) {
        queueStored(ticket);
      } else {
        dispatcher.release(ticket);
        recovery.sweepSoon();
      }
    }
  }
}
