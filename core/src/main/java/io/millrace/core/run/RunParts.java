package io.millrace.core.run;

import io.millrace.core.workflow.Graph;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the classes that carry out one run have in common. */
record RunParts(
    Engine engine,
    RunData data,
    Recorder recorder,
    RunControl control,
    @Nullable Rehearsal rehearsal) {
  /** A longer wait parks the run and frees its thread. */
  private static final Duration LONGEST_SLEEP = Duration.ofSeconds(2);

  boolean isRehearsal() {
    return rehearsal != null;
  }

  Instant now() {
    return engine.clock().instant();
  }

  long millis() {
    return engine.clock().millis();
  }

  Graph graph() {
    return data.workflow().graph();
  }

  void waitUntil(long epochMillis) {
    Duration left = Duration.ofMillis(epochMillis - millis());
    if (left.isNegative() || left.isZero()) {
      return;
    }
    control.haltIfAsked();
    if (left.compareTo(LONGEST_SLEEP) > 0) {
      throw Halt.parked(Instant.ofEpochMilli(epochMillis));
    }
    recorder.commitIfDue();
    recorder.showAsRunning();
    control.sleep(left);
  }
}
