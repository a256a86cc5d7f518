package io.millrace.ejb.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PulseTest {
  private final Pulse pulse = new Pulse();

  private void look(int times, long count) {
    IntStream.range(0, times).forEach(look -> pulse.observe(count));
  }

  @Test
  void aCounterThatHasStoppedIsNoticedAndOneThatMovesAgainIsForgiven() {
    look(Pulse.PATIENCE + 1, 7);
    assertThat(pulse.isBeating()).isFalse();

    look(1, 8);
    assertThat(pulse.isBeating()).isTrue();
  }

  @Test
  void aCounterThatIsOnlySlowNeverCountsAsStopped() {
    for (long count = 1; count < 5; count++) {
      look(Pulse.PATIENCE, count);
      assertThat(pulse.isBeating()).isTrue();
    }
  }

  @Test
  void aLongStartIsNoFault() {
    look(10 * Pulse.PATIENCE, 0);

    assertThat(pulse.isBeating()).isTrue();
  }
}
