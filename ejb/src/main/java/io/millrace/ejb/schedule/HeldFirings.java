package io.millrace.ejb.schedule;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Firings that found the trigger's last run unfinished. Under {@code skip} they are held for a
 * while too, since only the run's end tells whether it was slow or the server stalled. Its
 * schedule's lock guards it.
 */
final class HeldFirings {
  static final int MOST = 1000;

  /** Half the shortest interval. A run that worked for less has not overlapped by itself. */
  static final Duration BRIEF_RUN = Duration.ofMillis(50);

  private final Deque<Instant> planned = new ArrayDeque<>();
  private final Tally tally;

  HeldFirings(Tally tally) {
    this.tally = tally;
  }

  void hold(Instant firing) {
    if (planned.size() < MOST) {
      planned.add(firing);
    } else {
      tally.skipped++;
    }
  }

  void skipBefore(Instant time) {
    int before = planned.size();
    planned.removeIf(firing -> firing.isBefore(time));
    tally.skipped += before - planned.size();
  }

  /** The time is null where the run's end could not be told. */
  void skipUnlessBrief(@Nullable Duration worked) {
    if (worked == null || worked.compareTo(BRIEF_RUN) >= 0) {
      skipBefore(Instant.MAX);
    }
  }

  Instant takeOldest() {
    return planned.remove();
  }

  int size() {
    return planned.size();
  }

  void drop() {
    planned.clear();
  }
}
