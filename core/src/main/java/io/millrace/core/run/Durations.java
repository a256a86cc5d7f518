package io.millrace.core.run;

import java.math.BigDecimal;
import java.time.Duration;

/** Durations as messages give them. */
final class Durations {
  private Durations() {}

  static String inSeconds(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
