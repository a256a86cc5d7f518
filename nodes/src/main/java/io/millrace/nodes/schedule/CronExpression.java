package io.millrace.nodes.schedule;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The clock readings that a six-field cron expression matches. It knows no time zone.
 *
 * @param eitherDay whether both day fields are restricted, so that one match is enough
 * @param stepsThroughMinutes whether the minute is written with a star, as a pace and not a time
 */
record CronExpression(
    BitSet seconds,
    BitSet minutes,
    BitSet hours,
    BitSet daysOfMonth,
    BitSet months,
    BitSet daysOfWeek,
    boolean eitherDay,
    boolean stepsThroughMinutes) {

  private static final String NEEDS_SIX_FIELDS =
      "Cron expression must have exactly 6 fields (second minute hour day month day-of-week)";

  private static final Map<String, String> MACROS =
      Map.of(
          "@yearly", "0 0 0 1 1 *",
          "@annually", "0 0 0 1 1 *",
          "@monthly", "0 0 0 1 * *",
          "@weekly", "0 0 0 * * SUN",
          "@daily", "0 0 0 * * *",
          "@midnight", "0 0 0 * * *",
          "@hourly", "0 0 * * * *");

  private static final Set<String> ANY_DAY = Set.of("*", "?", "*/1");

  /** Throws {@link IllegalArgumentException} with a message for the expression's author. */
  static CronExpression parse(String written) {
    // Text pasted from a web page or a manual often has no-break spaces.
    String text = written.replaceAll("[\\h\\v]+", " ").strip();
    if (text.isEmpty()) {
      throw new IllegalArgumentException("Cron expression is required for cron schedule type");
    }
    List<String> fields = List.of((text.startsWith("@") ? expand(text) : text).split(" "));
    if (fields.size() == 5) {
      throw new IllegalArgumentException(
          "%s. With the second put first, this one is '0 %s'".formatted(NEEDS_SIX_FIELDS, text));
    }
    if (fields.size() != 6) {
      throw new IllegalArgumentException(NEEDS_SIX_FIELDS);
    }
    return new CronExpression(
        CronField.SECOND.parse(fields.get(0)),
        CronField.MINUTE.parse(fields.get(1)),
        CronField.HOUR.parse(fields.get(2)),
        CronField.DAY_OF_MONTH.parse(fields.get(3)),
        CronField.MONTH.parse(fields.get(4)),
        CronField.DAY_OF_WEEK.parse(fields.get(5)),
        !ANY_DAY.contains(fields.get(3)) && !ANY_DAY.contains(fields.get(5)),
        fields.get(1).startsWith("*"));
  }

  private static String expand(String macro) {
    String fields = MACROS.get(macro.toLowerCase(Locale.ROOT));
    if (fields == null) {
      throw new IllegalArgumentException(
          "Cron expression '%s' is not one of the macros %s"
              .formatted(macro, String.join(", ", new TreeSet<>(MACROS.keySet()))));
    }
    return fields;
  }

  boolean coversEveryHour() {
    return hours.cardinality() == 24;
  }

  /** Whether it names only dates that no year has, such as 31 November. */
  boolean neverMatches() {
    int firstDay = daysOfMonth.nextSetBit(0);
    return !eitherDay && months.stream().allMatch(month -> Month.of(month).maxLength() < firstDay);
  }

  /** The first match at the given reading or later. Not for one that {@link #neverMatches}. */
  LocalDateTime firstMatchFrom(LocalDateTime start) {
    LocalDateTime time = start;
    while (true) {
      if (!matches(time.toLocalDate())) {
        time = time.plusDays(1).with(LocalTime.MIDNIGHT);
      } else if (!hours.get(time.getHour())) {
        time = time.plusHours(1).truncatedTo(ChronoUnit.HOURS);
      } else if (!minutes.get(time.getMinute()) || seconds.nextSetBit(time.getSecond()) < 0) {
        time = time.plusMinutes(1).truncatedTo(ChronoUnit.MINUTES);
      } else {
        return time.withSecond(seconds.nextSetBit(time.getSecond()));
      }
    }
  }

  private boolean matches(LocalDate date) {
    boolean byMonth = daysOfMonth.get(date.getDayOfMonth());
    boolean byWeek = daysOfWeek.get(date.getDayOfWeek().getValue() % 7);
    return months.get(date.getMonthValue()) && (eitherDay ? byMonth || byWeek : byMonth && byWeek);
  }
}
