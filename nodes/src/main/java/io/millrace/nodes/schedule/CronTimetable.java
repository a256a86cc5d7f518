package io.millrace.nodes.schedule;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Optional;

/**
 * A cron expression on the clocks of a time zone. The parsing library's own calculation drops a
 * daily time that the clock skips, so the way across clock changes is worked out here.
 */
record CronTimetable(CronExpression cron, ZoneId zone) implements Timetable {
  /** Counting walks from time to time, so it stops here. */
  private static final int MOST_COUNTED = 100_000;

  @Override
  public Optional<Instant> next(Instant after) {
    if (cron.neverMatches()) {
      return Optional.empty();
    }
    ZoneRules rules = zone.getRules();
    Instant from = after.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
    while (true) {
      Instant match = cron.firstMatchFrom(searchStart(from)).toInstant(rules.getOffset(from));
      ZoneOffsetTransition change = rules.nextTransition(from);
      if (change == null || match.isBefore(change.getInstant())) {
        // Only a skipped time lies before `from`, and it runs at the jump.
        return Optional.of(match.isBefore(from) ? from : match);
      }
      from = change.getInstant();
    }
  }

  /** The earliest clock reading that can still give a firing at this instant or later. */
  private LocalDateTime searchStart(Instant from) {
    LocalDateTime reading = LocalDateTime.ofInstant(from, zone);
    ZoneOffsetTransition change = zone.getRules().previousTransition(from.plusSeconds(1));
    if (change == null || cron.coversEveryHour()) {
      return reading;
    }
    boolean justSkipped = change.isGap() && change.getInstant().equals(from);
    boolean seenBefore = reading.isBefore(change.getDateTimeBefore());
    return justSkipped || (seenBefore && !cron.stepsThroughMinutes())
        ? change.getDateTimeBefore()
        : reading;
  }

  @Override
  public long count(Instant after, Instant until) {
    return after(after).limit(MOST_COUNTED).takeWhile(time -> !time.isAfter(until)).count();
  }
}
