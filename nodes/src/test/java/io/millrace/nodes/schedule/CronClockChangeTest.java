package io.millrace.nodes.schedule;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Compares the timetable with someone who watches the zone's clock, minute by minute. */
class CronClockChangeTest {
  private static final Duration WINDOW = Duration.ofHours(27);

  private record Change(ZoneId zone, ZoneOffsetTransition transition) {}

  private static List<Change> changes(String zone, int fromYear, int toYear) {
    ZoneId id = ZoneId.of(zone);
    List<Change> changes = new ArrayList<>();
    var next = id.getRules().nextTransition(Instant.parse(fromYear + "-01-01T00:00:00Z"));
    while (next != null && next.getDateTimeAfter().getYear() <= toYear) {
      changes.add(new Change(id, next));
      next = id.getRules().nextTransition(next.getInstant());
    }
    return changes;
  }

  /** A field as it is written, and the values that it was made from. */
  private record Field(String text, Set<Integer> values) {
    static Field random(Random random, int least, int most, int favourite) {
      int step = 2 + random.nextInt(5);
      int other = least + random.nextInt(most - least + 1);
      int low = Math.min(favourite, other);
      int high = Math.max(favourite, other);
      return switch (random.nextInt(5)) {
        case 0 -> every(least, most);
        case 1 -> range("*/" + step, least, most, step);
        case 2 -> range(low + "-" + high, low, high, 1);
        case 3 -> new Field(favourite + "," + other, Set.copyOf(List.of(favourite, other)));
        default -> new Field("" + favourite, Set.of(favourite));
      };
    }

    static Field every(int least, int most) {
      return range("*", least, most, 1);
    }

    static Field range(String text, int from, int to, int step) {
      return new Field(
          text, Set.copyOf(IntStream.iterate(from, n -> n <= to, n -> n + step).boxed().toList()));
    }
  }

  private record Rule(int second, Field minute, Field hour, Field day, Field weekday) {
    /** Aims at the readings that the change skips or repeats. */
    static Rule near(LocalDateTime reading, Random random) {
      return new Rule(
          random.nextBoolean() ? 0 : random.nextInt(60),
          Field.random(random, 0, 59, random.nextBoolean() ? 0 : reading.getMinute()),
          Field.random(random, 0, 23, reading.getHour()),
          random.nextInt(3) > 0
              ? Field.every(1, 31)
              : Field.random(random, 1, 31, reading.getDayOfMonth()),
          random.nextInt(3) > 0
              ? Field.every(0, 6)
              : Field.random(random, 0, 6, reading.getDayOfWeek().getValue() % 7));
    }

    String text() {
      return List.of("" + second, minute.text, hour.text, day.text, "*", weekday.text).stream()
          .collect(joining(" "));
    }

    boolean matches(LocalDateTime reading) {
      boolean byDay = day.values.contains(reading.getDayOfMonth());
      boolean byWeekday = weekday.values.contains(reading.getDayOfWeek().getValue() % 7);
      boolean bothRestricted = !day.text.equals("*") && !weekday.text.equals("*");
      return minute.values.contains(reading.getMinute())
          && hour.values.contains(reading.getHour())
          && (bothRestricted ? byDay || byWeekday : byDay && byWeekday);
    }

    List<Instant> watch(ZoneId zone, Instant start, Instant end) {
      boolean allDay = hour.values.size() == 24;
      List<Instant> firings = new ArrayList<>();
      Set<LocalDateTime> seen = new HashSet<>();
      LocalDateTime last = LocalDateTime.ofInstant(start, zone);
      for (Instant now = start; now.isBefore(end); now = now.plusSeconds(60)) {
        LocalDateTime reading = LocalDateTime.ofInstant(now, zone);
        for (var lost = last.plusMinutes(1); lost.isBefore(reading); lost = lost.plusMinutes(1)) {
          if (!allDay && matches(lost)) {
            firings.add(now);
          }
        }
        if (matches(reading) && (seen.add(reading) || allDay || minute.text.startsWith("*"))) {
          firings.add(now.plusSeconds(second));
        }
        last = reading;
      }
      return firings.stream().distinct().toList();
    }
  }

  @Property(tries = 1, seed = "20270328")
  void agreesAroundEachChangeOf2027InEveryZone(@ForAll Random random) {
    List<Change> changes =
        ZoneId.getAvailableZoneIds().stream()
            .sorted()
            .flatMap(zone -> changes(zone, 2027, 2027).stream())
            .toList();
    assertThat(changes).hasSizeGreaterThan(200);
    changes.forEach(change -> compare(change, random));
  }

  /** Changes of half an hour, of two and three hours, at midnight, and of a whole day. */
  private static final List<Change> ODD_CHANGES =
      List.of(
              "Australia/Lord_Howe",
              "Antarctica/Troll",
              "Antarctica/Casey",
              "Pacific/Apia",
              "Pacific/Chatham",
              "America/Sao_Paulo",
              "America/Havana",
              "America/St_Johns",
              "Asia/Pyongyang")
          .stream()
          .flatMap(zone -> changes(zone, 2011, 2018).stream())
          .toList();

  @Property(tries = 5, seed = "20271107")
  void agreesAroundUnusualChanges(@ForAll Random random) {
    ODD_CHANGES.forEach(change -> compare(change, random));
  }

  private static void compare(Change change, Random random) {
    ZoneOffsetTransition transition = change.transition();
    Rule rule =
        Rule.near(
            (transition.isGap() ? transition.getDateTimeBefore() : transition.getDateTimeAfter())
                .plusMinutes(random.nextInt(70)),
            random);
    Instant start = transition.getInstant().minus(WINDOW);
    Instant end = transition.getInstant().plus(WINDOW);
    List<Instant> expected = rule.watch(change.zone(), start, end);
    Timetable timetable = new CronTimetable(CronExpression.parse(rule.text()), change.zone());

    assertThat(timetable.after(start.minusMillis(1)).takeWhile(end::isAfter).toList())
        .as("%s around %s", rule.text(), change)
        .isEqualTo(expected);

    // A server that starts near the change must find the same times as one that ran through it.
    Instant restart = transition.getInstant().plusMillis(random.nextInt(14_400_000) - 7_200_000L);
    assertThat(timetable.next(restart).filter(end::isAfter))
        .as("%s in %s from %s", rule.text(), change.zone(), restart)
        .isEqualTo(expected.stream().filter(restart::isBefore).findFirst());
    assertThat(timetable.latest(start.minusMillis(1), restart))
        .as("%s in %s until %s", rule.text(), change.zone(), restart)
        .isEqualTo(expected.stream().filter(time -> !time.isAfter(restart)).reduce((a, b) -> b));
  }
}
