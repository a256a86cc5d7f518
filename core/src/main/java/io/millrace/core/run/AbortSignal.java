package io.millrace.core.run;

import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stops one attempt from another thread. Once closed it does nothing, so no later work is hit. */
final class AbortSignal implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(AbortSignal.class.getName());

  enum Reason {
    TIMED_OUT,
    CANCELLED,
    SHUT_DOWN
  }

  private final Thread thread = Thread.currentThread();
  private final long deadline;
  private final List<Runnable> stops = new ArrayList<>(0);
  private volatile @Nullable Reason reason;
  private boolean closed;

  AbortSignal(Duration timeout) {
    deadline = System.nanoTime() + timeout.toNanos();
  }

  Duration timeLeft() {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }

  @Nullable Reason reason() {
    return reason;
  }

  synchronized void raise(Reason why) {
    if (closed || reason != null) {
      return;
    }
    reason = why;
    thread.interrupt();
    List.copyOf(stops).forEach(AbortSignal::stopQuietly);
  }

  synchronized Scope.Registration onAbort(Runnable stop) {
    if (reason != null) {
      throw new NodeFailure(ErrorCode.EXECUTION_ERROR, "The node was stopped");
    }
    stops.add(stop);
    return () -> forget(stop);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (reason != null) {
      var unused = Thread.interrupted();
    }
  }

  private synchronized void forget(Runnable stop) {
    stops.remove(stop);
  }

  private static void stopQuietly(Runnable stop) {
    try {
      stop.run();
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "A node could not be stopped", e);
    }
  }
}
