package io.millrace.nodes.schedule;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The units of an interval, each with the amounts that it allows. */
public enum IntervalUnit {
  MILLISECONDS(
      ChronoUnit.MILLIS,
      100,
      900,
      "Interval must be one of: 100, 200, 300, 400, 500, 600, 700, 800, 900 for milliseconds"),
  SECONDS(ChronoUnit.SECONDS, 1, 30, "Interval must be between 1 and 30 for seconds"),
  MINUTES(ChronoUnit.MINUTES, 1, 10, "Interval must be between 1 and 10 for minutes");

  private final ChronoUnit unit;
  private final int step;
  private final int most;
  private final String refusal;

  IntervalUnit(ChronoUnit unit, int step, int most, String refusal) {
    this.unit = unit;
    this.step = step;
    this.most = most;
    this.refusal = refusal;
  }

  Duration times(int amount) {
    return Duration.of(amount, unit);
  }

  Optional<String> problemWith(int amount) {
    return amount >= step && amount <= most && amount % step == 0
        ? Optional.empty()
        : Optional.of(refusal);
  }
}
