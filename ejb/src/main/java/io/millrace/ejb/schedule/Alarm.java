package io.millrace.ejb.schedule;

import java.time.Duration;
import java.time.Instant;

/** One schedule's timer. */
interface Alarm {
  /** Has {@link Schedule#ring} called with this time once it has come. Earlier ones stay set. */
  void set(Instant time);

  /** Drops the time that was set last. */
  void cancel();

  /** Is told of each firing, with how long after its planned time it came. */
  default void fired(Duration late) {}
}
