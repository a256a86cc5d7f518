package io.millrace.ejb.runs;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.journal.StoredRun;
import io.millrace.core.run.Run;
import io.millrace.ejb.journal.Custody;
import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An unfinished run that this server has in hand. */
final class Ticket {
  private final long id;
  private final long workflowId;
  private final int parallelLimit;
  private final Custody custody;
  private final CompletableFuture<RunHandle.Ended> ended = new CompletableFuture<>();
  private volatile @Nullable SoftReference<StoredRun> admitted;
  private @Nullable Run running;
  private boolean cancelled;

  Ticket(long id, long workflowId, @Nullable Integer parallelLimit, Custody custody) {
    this.custody = custody;
    this.id = id;
    this.workflowId = workflowId;
    this.parallelLimit = requireNonNullElse(parallelLimit, Integer.MAX_VALUE);
  }

  long id() {
    return id;
  }

  long workflowId() {
    return workflowId;
  }

  int parallelLimit() {
    return parallelLimit;
  }

  Custody custody() {
    return custody;
  }

  RunHandle handle() {
    return new RunHandle(id, () -> ended);
  }

  /** Saves the first worker a read. Held softly, so that a long backlog cannot fill the heap. */
  void remember(StoredRun run) {
    admitted = new SoftReference<>(run);
  }

  Optional<StoredRun> takeRemembered() {
    SoftReference<StoredRun> reference = admitted;
    admitted = null;
    return Optional.ofNullable(reference == null ? null : reference.get());
  }

  synchronized void attach(@Nullable Run run) {
    running = run;
    if (cancelled && run != null) {
      run.cancel();
    }
  }

  synchronized Optional<Run> running() {
    return Optional.ofNullable(running);
  }

  synchronized void cancel() {
    cancelled = true;
    attach(running);
  }

  synchronized boolean isCancelled() {
    return cancelled;
  }
}
