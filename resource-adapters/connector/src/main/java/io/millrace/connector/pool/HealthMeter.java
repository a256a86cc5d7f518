package io.millrace.connector.pool;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Gathers one device's {@link Health}. */
final class HealthMeter {
  private Health.State state = Health.State.UNKNOWN;
  private @Nullable String lastError;
  private @Nullable Instant lastErrorAt;
  private @Nullable Instant lastSuccessAt;
  private @Nullable Double latencyMs;
  private boolean reportedDown;
  private long calls;
  private long failures;
  private long linksOpened;

  synchronized void succeeded(long nanos) {
    calls++;
    state = Health.State.UP;
    lastSuccessAt = Instant.ofEpochMilli(System.currentTimeMillis());
    latencyMs = Math.round(nanos / 1e3) / 1e3;
  }

  synchronized void failed(String reason) {
    calls++;
    failures++;
    noteError(reason);
  }

  synchronized void noteError(String reason) {
    lastError = reason;
    lastErrorAt = Instant.ofEpochMilli(System.currentTimeMillis());
  }

  synchronized void set(Health.State seen) {
    state = seen;
  }

  /** What a link says of itself holds until it says otherwise, whatever its calls suggest. */
  synchronized void report(boolean down) {
    reportedDown = down;
    state = down ? Health.State.DOWN : Health.State.UP;
  }

  synchronized void forgetReport() {
    reportedDown = false;
  }

  synchronized void linkOpened() {
    linksOpened++;
  }

  synchronized Health read() {
    return new Health(
        reportedDown ? Health.State.DOWN : state,
        lastError,
        lastErrorAt,
        lastSuccessAt,
        latencyMs,
        calls,
        failures,
        linksOpened);
  }
}
