package io.millrace.ejb.buffers;

import static java.util.Objects.requireNonNull;

import io.millrace.core.node.ItemQueue;
import io.millrace.ejb.journal.NodeQueues;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Timers;
import io.millrace.ejb.workflows.LedSet;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.nodes.buffer.Buffer;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/**
 * Keeps a timer for each live Buffer that has a maximum age. Ages are read from the database, so a
 * restart loses none.
 */
@ApplicationScoped
public class AgeFlushes {
  private static final Logger LOG = Logger.getLogger(AgeFlushes.class.getName());
  private static final Duration AFTER_A_FAULT = Duration.ofSeconds(2);

  private final Map<LiveNode<Buffer.Config>, Alarm> alarms = new HashMap<>();

  @Inject private Timers timers;
  @Inject private NodeQueues queues;
  @Inject private Runs runs;

  synchronized void follow(@Observes LedSet live) {
    Set<LiveNode<Buffer.Config>> aging =
        live.nodes(Buffer.Config.class).stream()
            .filter(buffer -> buffer.config().maxAgeSeconds() > 0)
            .collect(Collectors.toSet());
    for (LiveNode<Buffer.Config> gone : Set.copyOf(alarms.keySet())) {
      if (!aging.contains(gone)) {
        requireNonNull(alarms.remove(gone)).stop();
      }
    }
    for (LiveNode<Buffer.Config> buffer : aging) {
      if (!alarms.containsKey(buffer)) {
        Alarm alarm = new Alarm(buffer);
        alarms.put(buffer, alarm);
        alarm.set(Instant.now());
      }
    }
  }

  private final class Alarm {
    private final LiveNode<Buffer.Config> buffer;
    private final AgeWatch watch;
    private volatile boolean stopped;
    private long timer;

    Alarm(LiveNode<Buffer.Config> buffer) {
      this.buffer = buffer;
      this.watch =
          new AgeWatch(
              buffer.config(),
              () ->
                  queues.locked(buffer.workflowId(), buffer.node().id(), ItemQueue::oldestAddedAt),
              this::startRun);
    }

    /** Reading the queue can wait long for its lock, and the workflow may be paused meanwhile. */
    private Future<?> startRun() {
      return stopped
          ? CompletableFuture.completedFuture(null)
          : runs.start(Admission.of(buffer, Buffer.FlushReason.AGE.payload())).ended();
    }

    synchronized void set(Instant time) {
      if (!stopped) {
        timer = timers.at(time, this::ring);
      }
    }

    synchronized void stop() {
      stopped = true;
      timers.cancel(timer);
    }

    private void ring() {
      Instant next = Instant.now().plus(AFTER_A_FAULT);
      try {
        next = watch.look(Instant.now());
      } catch (RuntimeException fault) {
        LOG.log(
            fault instanceof Refusal || Database.isAway(fault) ? Level.FINE : Level.WARNING,
            fault,
            () ->
                "Buffer '%s' of workflow %d could not be flushed by age, and keeps its items"
                    .formatted(buffer.node().id(), buffer.workflowId()));
      } finally {
        set(next);
      }
    }
  }
}
