package io.millrace.nodes.schedule;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** The planned times of a schedule. They depend on no clock, so every server finds the same. */
public sealed interface Timetable permits CronTimetable, IntervalTimetable {
  /** The first planned time that is later than the given one. Empty if none will ever come. */
  Optional<Instant> next(Instant after);

  /** All planned times that are later than the given one, in order. */
  default Stream<Instant> after(Instant start) {
    return Stream.iterate(next(start), Optional::isPresent, time -> time.flatMap(this::next))
        .map(Optional::orElseThrow);
  }

  /** The last planned time that is later than {@code after} and no later than {@code until}. */
  default Optional<Instant> latest(Instant after, Instant until) {
    if (!hasAny(after, until)) {
      return Optional.empty();
    }
    // Bisects, since a long outage holds too many times to walk through.
    Instant low = after;
    Instant high = until;
    while (Duration.between(low, high).toMillis() > 1) {
      Instant middle = low.plusMillis(Duration.between(low, high).toMillis() / 2);
      if (hasAny(middle, until)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return next(low);
  }

  /** How many planned times are later than {@code after} and no later than {@code until}. */
  long count(Instant after, Instant until);

  private boolean hasAny(Instant after, Instant until) {
    return next(after).filter(time -> !time.isAfter(until)).isPresent();
  }
}
