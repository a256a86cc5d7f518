package io.millrace.nodes.schedule;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Evenly spaced times. Each is a whole number of periods from the origin, so none drifts. */
public record IntervalTimetable(Instant origin, Duration period) implements Timetable {
  public IntervalTimetable {
    origin = origin.truncatedTo(ChronoUnit.MILLIS);
  }

  @Override
  public Optional<Instant> next(Instant after) {
    return Optional.of(origin.plusMillis((periodsUntil(after) + 1) * period.toMillis()));
  }

  @Override
  public long count(Instant after, Instant until) {
    return Math.max(0, periodsUntil(until) - periodsUntil(after));
  }

  private long periodsUntil(Instant time) {
    return Math.floorDiv(time.toEpochMilli() - origin.toEpochMilli(), period.toMillis());
  }
}
