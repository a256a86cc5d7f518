package io.millrace.ejb.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PeriodTest {
  private static final Instant NOON = Instant.parse("2027-01-08T12:00:00Z");

  @Test
  void itsPartsCoverAnyPeriodOnceWithFewSlotsAndShortEdges() {
    Random random = new Random(7);
    long[] grains = {1, 1000, 15_000, 900_000, 21_600_000};
    for (int round = 0; round < 20_000; round++) {
      Instant since = NOON.plusMillis(grains[random.nextInt(5)] * random.nextInt(2000));
      Instant until = since.plusMillis(grains[random.nextInt(5)] * (1 + random.nextInt(100)));
      Period period = new Period(since, until);

      List<Period.Edge> parts = new ArrayList<>(period.edges());
      for (Period.Edge edge : parts) {
        assertThat(Duration.between(edge.since(), edge.until()).toMillis()).isLessThan(15_000);
      }
      for (Period.Slots slots : period.slots()) {
        int width = slots.width().seconds();
        assertThat(slots.from() % width + slots.to() % width).isZero();
        if (slots.width() != Slot.LONG) {
          assertThat((slots.to() - slots.from()) / width).isLessThan(60);
        }
        parts.add(
            new Period.Edge(
                Instant.ofEpochSecond(slots.from()), Instant.ofEpochSecond(slots.to())));
      }
      parts.sort(Comparator.comparing(Period.Edge::since));
      Instant reached = since;
      for (Period.Edge part : parts) {
        assertThat(part.since()).isEqualTo(reached);
        reached = part.until();
      }
      assertThat(reached).isEqualTo(until);
    }
  }

  @Test
  void allTimeIsOneRangeOfTheLongestSlots() {
    Period period = new Period(null, Instant.MAX);
    assertThat(period.edges()).isEmpty();
    assertThat(period.slots()).extracting(Period.Slots::width).containsExactly(Slot.LONG);
  }

  @Test
  void aPeriodThatEndsBeforeItStartsHasNoParts() {
    Period period = new Period(NOON.plusSeconds(100), NOON.plusSeconds(1));
    assertThat(period.edges()).isEmpty();
    assertThat(period.slots()).isEmpty();
  }
}
