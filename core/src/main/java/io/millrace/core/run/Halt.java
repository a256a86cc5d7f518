package io.millrace.core.run;

import io.millrace.core.failure.Failure;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Ends a run's stay on its thread before its last step. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ExecutionStatus status;
  private final transient @Nullable Failure failure;
  private final @Nullable Instant wakeAt;

  private Halt(ExecutionStatus status, @Nullable Failure failure, @Nullable Instant wakeAt) {
    super(null, null, false, false);
    this.status = status;
    this.failure = failure;
    this.wakeAt = wakeAt;
  }

  static Halt failed(Failure failure) {
    return new Halt(ExecutionStatus.FAILED, failure, null);
  }

  static Halt cancelled() {
    return new Halt(ExecutionStatus.CANCELLED, null, null);
  }

  static Halt parked(Instant until) {
    return new Halt(ExecutionStatus.RUNNING, null, until);
  }

  static Halt requeued(Instant until) {
    return new Halt(ExecutionStatus.PENDING, null, until);
  }

  /** The server is stopping, and the run goes on at its next start. */
  static Halt suspended() {
    return new Halt(ExecutionStatus.PENDING, null, null);
  }

  Progress applyTo(Progress progress, Instant now) {
    return status.isFinished()
        ? progress.finished(status, failure, now)
        : progress.unfinished(status, wakeAt);
  }
}
