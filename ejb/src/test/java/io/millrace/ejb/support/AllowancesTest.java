package io.millrace.ejb.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllowancesTest {
  private long now = -5;
  private final Allowances allowances = new Allowances(3, Duration.ofNanos(10), () -> now);

  private long spendAll(String caller) {
    return IntStream.range(0, 10).filter(attempt -> allowances.trySpend(caller)).count();
  }

  @Test
  void givesEachCallerABurstAndThenOnePerPeriod() {
    assertThat(spendAll("a")).isEqualTo(3);
    assertThat(allowances.waitFor("a")).hasNanos(10);
    assertThat(spendAll("b")).isEqualTo(3);

    now += 10;
    assertThat(spendAll("a")).isEqualTo(1);

    now += 1000;
    assertThat(spendAll("a")).isEqualTo(3);
  }
}
