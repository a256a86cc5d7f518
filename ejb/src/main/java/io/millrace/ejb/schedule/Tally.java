package io.millrace.ejb.schedule;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What became of one schedule's firings on this server. Its schedule's lock guards it. */
final class Tally {
  long started;
  long skipped;
  long missed;
  @Nullable Instant lastFiring;
  long latenessMs;
  long maxLatenessMs;
  @Nullable String error;

  void fired(Instant planned, Instant now) {
    lastFiring = planned;
    latenessMs = Duration.between(planned, now).toMillis();
    maxLatenessMs = Math.max(maxLatenessMs, latenessMs);
  }
}
