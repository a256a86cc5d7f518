package io.millrace.ejb.buffers;

import io.millrace.nodes.buffer.Buffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Decides, for one live Buffer, when to start the run that flushes it by age. */
final class AgeWatch {
  /** After starting a run, what it leaves behind is not known yet. */
  private static final Duration SOON = Duration.ofSeconds(1);

  private final Buffer.Config config;
  private final Supplier<Optional<Instant>> oldestAddedAt;
  private final Supplier<Future<?>> startRun;
  private Future<?> lastRun = CompletableFuture.completedFuture(null);
  private Instant lastRunWasFor = Instant.MIN;

  AgeWatch(
      Buffer.Config config,
      Supplier<Optional<Instant>> oldestAddedAt,
      Supplier<Future<?>> startRun) {
    this.config = config;
    this.oldestAddedAt = oldestAddedAt;
    this.startRun = startRun;
  }

  /** Starts a run if one is due, and returns when to look again. */
  synchronized Instant look(Instant now) {
    // Whatever enters an empty Buffer later is due later still, so runs need not tell the watch.
    Instant oldest = oldestAddedAt.get().orElse(now);
    Instant due = config.dueAt(oldest).orElseThrow();
    if (due.isAfter(now)) {
      return due;
    }
    // A run that waits in the backlog will take these items; a second would find nothing.
    if (lastRun.isDone() || !oldest.equals(lastRunWasFor)) {
      lastRun = startRun.get();
      lastRunWasFor = oldest;
    }
    return now.plus(SOON);
  }
}
