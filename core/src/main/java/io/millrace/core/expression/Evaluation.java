package io.millrace.core.expression;

import java.util.concurrent.atomic.AtomicReference;

/** One running expression or script, which another thread may stop. */
final class Evaluation {
  private enum State {
    RUNNING,
    FINISHED,
    ABORTED,
    OUT_OF_MEMORY
  }

  private static final long BYTES_BETWEEN_LOOKS = 4 << 20;

  private final Realm realm;
  private final long threadId = Thread.currentThread().getId();
  private final long allocatedBefore = MemoryGuard.allocatedByThisThread();
  private final AtomicReference<State> state = new AtomicReference<>(State.RUNNING);
  private long allocatedAtLastLook = allocatedBefore;

  Evaluation(Realm realm) {
    this.realm = realm;
  }

  void abort() {
    stop(State.ABORTED);
  }

  void stopForMemory() {
    stop(State.OUT_OF_MEMORY);
  }

  /** False where it was stopped first, which has closed the realm. */
  boolean finish() {
    return state.compareAndSet(State.RUNNING, State.FINISHED);
  }

  boolean isStopped() {
    return state.get() == State.ABORTED || isOutOfMemory();
  }

  boolean isOutOfMemory() {
    return state.get() == State.OUT_OF_MEMORY;
  }

  /** Garbage included. */
  long allocatedBytes() {
    return MemoryGuard.allocatedBy(threadId) - allocatedBefore;
  }

  /** True once for every few megabytes allocated. Only the evaluation's own thread may ask. */
  boolean isDueForALook() {
    long allocated = MemoryGuard.allocatedByThisThread();
    if (allocated - allocatedAtLastLook < BYTES_BETWEEN_LOOKS) {
      return false;
    }
    allocatedAtLastLook = allocated;
    return true;
  }

  private void stop(State reason) {
    if (state.compareAndSet(State.RUNNING, reason)) {
      // Cancelling waits until the script has let go, and the caller must not wait.
      Thread canceller = new Thread(realm::cancel, "millrace-script-stop");
      canceller.setDaemon(true);
      canceller.start();
    }
  }
}
