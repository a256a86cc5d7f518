package io.millrace.core.run;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lets other threads stop a run, between nodes, in a wait or in the middle of an attempt. */
final class RunControl {
  private volatile boolean cancelled;
  private volatile boolean suspended;
  private volatile @Nullable AbortSignal current;

  void cancel() {
    cancelled = true;
    wake();
    abort(AbortSignal.Reason.CANCELLED);
  }

  void suspend() {
    suspended = true;
    wake();
  }

  void abort(AbortSignal.Reason reason) {
    AbortSignal signal = current;
    if (signal != null) {
      signal.raise(reason);
    }
  }

  void enforceTimeout() {
    AbortSignal signal = current;
    if (signal != null && signal.timeLeft().isZero()) {
      signal.raise(AbortSignal.Reason.TIMED_OUT);
    }
  }

  /** Makes the calling thread's attempt the one that a cancel or timeout stops. */
  AbortSignal beginAttempt(Duration timeout) {
    AbortSignal signal = new AbortSignal(timeout);
    current = signal;
    if (cancelled) {
      signal.raise(AbortSignal.Reason.CANCELLED);
    }
    return signal;
  }

  boolean isCancelled() {
    return cancelled;
  }

  void haltIfAsked() {
    if (cancelled) {
      throw Halt.cancelled();
    }
    if (suspended) {
      throw Halt.suspended();
    }
  }

  synchronized void sleep(Duration length) {
    long end = System.nanoTime() + length.toNanos();
    try {
      while (!cancelled && !suspended && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException containerIsStopping) {
      suspended = true;
    }
    haltIfAsked();
  }

  private synchronized void wake() {
    notifyAll();
  }
}
