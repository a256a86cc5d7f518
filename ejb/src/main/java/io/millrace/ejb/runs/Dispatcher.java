package io.millrace.ejb.runs;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.journal.Execution;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.run.Run;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.live.Watches;
import io.millrace.ejb.monitoring.Meters;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.support.Timers;
import io.millrace.ejb.workflows.WorkflowVersion;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Gives runs to workers, wakes those that are parked, and watches their timeouts. */
@ApplicationScoped
public class Dispatcher {
  private static final Logger LOG = Logger.getLogger(Dispatcher.class.getName());
  private static final Duration TICK = Duration.ofMillis(50);
  private static final Duration AFTER_OUTAGE = Duration.ofSeconds(1);
  private static final Duration AFTER_ABANDONING = Duration.ofSeconds(3);

  @Inject
  @ConfigProperty(name = "millrace.workers", defaultValue = "64")
  private int workerCount;

  @Inject
  @ConfigProperty(name = "millrace.backlog.total", defaultValue = "100000")
  private int capacity;

  @Inject
  @ConfigProperty(name = "millrace.backlog.workflow", defaultValue = "10000")
  private int defaultMaxWaiting;

  @Inject
  @ConfigProperty(name = "millrace.shutdown.seconds", defaultValue = "20")
  private int shutdownSeconds;

  @Inject private Threads threads;
  @Inject private Timers timers;
  @Inject private RunLoader loader;
  @Inject private Meters meters;
  @Inject private Watches watches;
  @Inject private Membership membership;

  private final AtomicLong ticks = new AtomicLong();
  private Backlog backlog;
  private ExecutorService workers;
  private volatile boolean stopping;

  @PostConstruct
  void prepare() {
    backlog = new Backlog(workerCount, capacity);
    // The backlog bounds how many run at once. This pool reuses its warmest thread.
    workers = Executors.newCachedThreadPool(threads.named("worker"));
  }

  public void start() {
    timers.every(
        TICK,
        () -> {
          ticks.incrementAndGet();
          backlog.wakeDue(Instant.now());
          dispatch();
          forEachRunning(Run::enforceTimeout);
        });
  }

  /**
   * Lets running nodes finish for a bounded time. The rest of each run is left for the next start.
   */
  public void drain() {
    stopping = true;
    if (!awaitIdle(Duration.ofSeconds(shutdownSeconds), Run::suspend)) {
      LOG.warning("Some nodes did not finish in time, and are interrupted");
      awaitIdle(AFTER_ABANDONING, Run::abandon);
    }
    workers.shutdown();
    backlog.all().forEach(Dispatcher::tellLetGo);
  }

  public boolean isStopping() {
    return stopping;
  }

  /** Rises for as long as the container's timers fire. */
  public long ticks() {
    return ticks.get();
  }

  public BacklogSize backlogSize() {
    return backlog.size();
  }

  /** Stops the runs of a lease that is lost. Nothing more of them can be committed. */
  public void letGoOfAllBut(long epoch) {
    for (Ticket ticket : backlog.all()) {
      if (ticket.custody().epoch() != epoch) {
        ticket.running().ifPresent(Run::abandon);
        if (backlog.seize(ticket)) {
          letGo(ticket);
        }
      }
    }
  }

  Ticket reserve(long id, WorkflowVersion version, Custody custody) {
    if (stopping) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "The server is stopping");
    }
    WorkflowOptions options = version.workflow().options();
    Ticket ticket = new Ticket(id, version.workflowId(), options.maxParallelRuns(), custody);
    backlog.reserve(ticket, requireNonNullElse(options.maxWaitingRuns(), defaultMaxWaiting));
    return ticket;
  }

  Backlog backlog() {
    return backlog;
  }

  void enqueue(Ticket ticket) {
    backlog.enqueue(ticket);
    dispatch();
  }

  void release(Ticket ticket) {
    backlog.release(ticket);
    dispatch();
  }

  /** Takes up a stored run that is unfinished, unless it is in hand. */
  void adopt(Execution execution, Progress progress, long epoch, boolean cancelled) {
    Ticket ticket =
        new Ticket(
            execution.id(),
            execution.workflowId(),
            loader.parallelLimitOf(execution),
            Custody.under(epoch));
    if (!backlog.adopt(ticket)) {
      return;
    }
    if (cancelled) {
      ticket.cancel();
      backlog.park(ticket, Instant.EPOCH);
    } else if (progress.wakeAt() == null) {
      enqueue(ticket);
    } else {
      backlog.park(ticket, progress.wakeAt());
    }
  }

  /**
   * A run that is not on a thread is ended on the caller's, so a full backlog does not delay that.
   */
  void cancel(Ticket ticket) {
    ticket.cancel();
    if (backlog.seize(ticket)) {
      takeUp(ticket);
    }
  }

  /** Runs on the calling thread until the run ends or parks. What stops it otherwise is thrown. */
  void advance(Ticket ticket, Run run) {
    ticket.attach(run);
    Progress reached;
    try {
      if (stopping) {
        run.suspend();
      }
      reached = run.advance();
    } finally {
      ticket.attach(null);
    }
    if (reached.status().isFinished()) {
      end(ticket, observed(new RunHandle.Ended(run.snapshot(), run.output())));
    } else {
      backlog.park(
          ticket,
          ticket.isCancelled()
              ? Instant.EPOCH
              : requireNonNullElse(reached.wakeAt(), Instant.EPOCH));
      dispatch();
    }
  }

  /** Deals with a run that {@link #advance} left at its last commit. */
  void recover(Ticket ticket, Throwable fault) {
    if (fault instanceof JournalException lost
        ? lost.reason() == JournalException.Reason.UNAVAILABLE
        : Database.isAway(fault)) {
      backlog.park(ticket, Instant.now().plus(AFTER_OUTAGE));
      return;
    }
    try {
      if (!(fault instanceof JournalException lost
          && lost.reason() == JournalException.Reason.SUPERSEDED)) {
        LOG.log(Level.WARNING, fault, () -> "Execution " + ticket.id() + " cannot go on");
        loader
            .fail(ticket.id(), fault, ticket.custody())
            .ifPresent(failed -> ticket.handle().ended().complete(observed(failed)));
      }
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, e, () -> "Execution " + ticket.id() + " is left for the next sweep");
    } finally {
      letGo(ticket);
    }
  }

  private void dispatch() {
    while (!stopping) {
      Optional<Ticket> next = backlog.next();
      if (next.isEmpty()) {
        return;
      }
      try {
        workers.execute(() -> takeUp(next.get()));
      } catch (RuntimeException noThread) {
        LOG.log(Level.WARNING, "No worker could be started", noThread);
        backlog.park(next.get(), Instant.now().plus(AFTER_OUTAGE));
      }
    }
  }

  private void takeUp(Ticket ticket) {
    try {
      Optional<StoredRun> stored = ticket.takeRemembered().or(() -> loader.load(ticket.id()));
      if (stored.isEmpty() || ticket.custody().epoch() != membership.epoch()) {
        letGo(ticket);
      } else if (stored.get().progress().status().isFinished()) {
        end(ticket, RunHandle.Ended.of(stored.get()));
      } else {
        advance(ticket, loader.toRun(stored.get(), ticket.custody()));
      }
    } catch (RuntimeException | Error fault) {
      recover(ticket, fault);
    }
  }

  private RunHandle.Ended observed(RunHandle.Ended ended) {
    meters.ended(ended.run());
    watches.ended(ended.run());
    return ended;
  }

  private void letGo(Ticket ticket) {
    release(ticket);
    tellLetGo(ticket);
  }

  private void end(Ticket ticket, RunHandle.Ended ended) {
    release(ticket);
    ticket.handle().ended().complete(ended);
  }

  private boolean awaitIdle(Duration limit, Consumer<Run> urge) {
    long end = System.nanoTime() + limit.toNanos();
    while (!backlog.onThreads().isEmpty() && end - System.nanoTime() > 0) {
      forEachRunning(urge.andThen(Run::enforceTimeout));
      LockSupport.parkNanos(TICK.toNanos());
    }
    return backlog.onThreads().isEmpty();
  }

  private void forEachRunning(Consumer<Run> action) {
    backlog.onThreads().forEach(ticket -> ticket.running().ifPresent(action));
  }

  /** Does nothing where the run's end has been told. */
  private static void tellLetGo(Ticket ticket) {
    ticket
        .handle()
        .ended()
        .completeExceptionally(
            new Refusal(
                Refusal.Kind.UNAVAILABLE,
                "This server has let go of execution %d before its end. Look it up before you try again"
                    .formatted(ticket.id())));
  }
}
