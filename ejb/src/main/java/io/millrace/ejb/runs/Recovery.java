package io.millrace.ejb.runs;

import io.millrace.core.journal.Execution;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.ejb.group.Changes;
import io.millrace.ejb.group.Grouped;
import io.millrace.ejb.group.Lease;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.journal.Claims;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.journal.ExecutionEntity;
import io.millrace.ejb.journal.Executions;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** Takes up the runs that the database holds as unfinished and that nobody has in hand. */
@ApplicationScoped
public class Recovery {
  private static final int BATCH = 5000;
  private static final Duration CHECK = Duration.ofSeconds(1);
  private static final Duration ROUTINE = Duration.ofSeconds(30);

  private volatile Instant due = Instant.EPOCH;
  private volatile long sweptAsLead = Lease.NONE;
  private volatile boolean started;

  /** Runs up to this id have been queued for a second or more, so their message may be lost. */
  private volatile long overdue;

  private long newestAtLastCheck;

  @Inject private Executions executions;
  @Inject private Dispatcher dispatcher;
  @Inject private RunLoader loader;
  @Inject private DistantRuns distant;
  @Inject private Membership membership;
  @Inject private Changes changes;
  @Inject private Sql sql;
  @Inject private Timers timers;

  public void start() {
    sweepIfDue();
    started = true;
    timers.every(CHECK, this::sweepIfDue);
  }

  void watchTheQueue(@Observes Grouped grouped) {
    timers.every(Grouped.POLL, this::takeWhatWaits);
    timers.every(
        CHECK,
        () -> {
          overdue = newestAtLastCheck;
          newestAtLastCheck = claims().newestQueued();
          dispatcher.backlog().countElsewhere(claims().waitingElsewhere(membership.epoch()));
        });
  }

  /** For when a run may have been stored or orphaned without this instance taking it in hand. */
  public void sweepSoon() {
    due = Instant.EPOCH;
  }

  /** Until then a new lead queues its own runs, so that they do not overtake those it inherits. */
  boolean hasSweptAsLead(long epoch) {
    return sweptAsLead == epoch;
  }

  void takeAnnounced(long id) {
    if (started) {
      take(epoch -> claims().takeAnnounced(epoch, id) ? List.of(id) : List.of());
    }
  }

  /** Takes a run in hand as cancelled. False if another instance has it. */
  boolean takeToCancel(StoredRun run) {
    long epoch = membership.epoch();
    if (!claims().takeToCancel(epoch, run.execution().id())) {
      return false;
    }
    dispatcher.adopt(run.execution(), run.progress(), epoch, true);
    return true;
  }

  /** Takes up a run that the epoch owns, or passes it on if it needs the lead. */
  void adopt(Execution execution, Progress progress, long epoch) {
    Optional<Ticket> inHand = dispatcher.backlog().find(execution.id());
    if (inHand.isPresent()) {
      Custody custody = inHand.get().custody();
      if (custody.epoch() != epoch || !custody.kept()) {
        sweepSoon();
      }
    } else if (!membership.leads() && loader.needsLead(execution)) {
      claims().giveToLead(epoch, execution.id());
    } else {
      dispatcher.adopt(execution, progress, epoch, distant.isToBeCancelled(execution.id()));
    }
  }

  private void takeWhatWaits() {
    if (membership.leads() && !hasSweptAsLead(membership.epoch())) {
      sweep();
    }
    take(epoch -> claims().takeQueued(epoch, hasSweptAsLead(epoch), overdue, BATCH));
  }

  private void take(LongFunction<List<Long>> claim) {
    long epoch = membership.epoch();
    if (dispatcher.isStopping()) {
      return;
    }
    orSweepSoon(
        () -> {
          List<Long> ids = claim.apply(epoch);
          if (!ids.isEmpty()) {
            if (membership.leads()) {
              // A run may need a connection that was saved on another instance a moment ago.
              changes.catchUp();
            }
            adoptAll(executions.withIds(ids), epoch);
          }
        });
  }

  private void sweepIfDue() {
    if (!Instant.now().isBefore(due)) {
      sweep();
    }
  }

  private synchronized void sweep() {
    due = Instant.now().plus(ROUTINE);
    long epoch = membership.epoch();
    boolean leads = membership.leads();
    if (epoch == Lease.NONE || dispatcher.isStopping()) {
      return;
    }
    orSweepSoon(
        () -> {
          if (!claims().queueOrphans()) {
            sweepSoon();
          }
          claims().takeQueued(epoch, leads, Long.MAX_VALUE, Integer.MAX_VALUE);
          List<ExecutionEntity> batch = executions.unfinished(epoch, 0, BATCH);
          while (!batch.isEmpty()) {
            adoptAll(batch, epoch);
            long last = batch.get(batch.size() - 1).execution().id();
            batch = executions.unfinished(epoch, last, BATCH);
          }
          if (leads) {
            sweptAsLead = epoch;
          }
        });
  }

  private void adoptAll(List<ExecutionEntity> rows, long epoch) {
    rows.forEach(row -> adopt(row.execution(), row.progress(), epoch));
  }

  private void orSweepSoon(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      sweepSoon();
      throw e;
    }
  }

  private Claims claims() {
    return new Claims(sql);
  }
}
