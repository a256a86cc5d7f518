package io.millrace.core.journal;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.failure.Failure;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands, as of a commit.
 *
 * @param wakeAt when a parked run goes on
 * @param resumes how often a person has resumed it
 */
public record Progress(
    ExecutionStatus status,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable Instant wakeAt,
    @Nullable Failure error,
    int resumes) {

  public static final Progress NEW =
      new Progress(ExecutionStatus.PENDING, null, null, null, null, 0);

  /** Whether it waits for a person to send, skip or dismiss a write. */
  public boolean awaitsDecision() {
    return status == ExecutionStatus.FAILED && error != null && error.code().needsDecision();
  }

  public Progress startedBy(Instant now) {
    return new Progress(
        status, requireNonNullElse(startedAt, now), finishedAt, wakeAt, error, resumes);
  }

  public Progress unfinished(ExecutionStatus next, @Nullable Instant wake) {
    return new Progress(next, startedAt, null, wake, null, resumes);
  }

  public Progress finished(ExecutionStatus end, @Nullable Failure failure, Instant now) {
    return new Progress(end, startedAt, now, null, failure, resumes);
  }

  public Progress resumed() {
    return new Progress(ExecutionStatus.PENDING, startedAt, null, null, null, resumes + 1);
  }
}
