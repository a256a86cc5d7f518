package io.millrace.ejb.runs;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.ejb.support.Refusal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PatienceTest {
  private final List<Long> pauses = new ArrayList<>();
  private final List<Throwable> givenUp = new ArrayList<>();

  private static Runnable failing(int times, RuntimeException fault) {
    AtomicInteger left = new AtomicInteger(times);
    return () -> {
      if (left.getAndDecrement() > 0) {
        throw fault;
      }
    };
  }

  @Test
  void waitsOutAnOutageOfAnyLengthWithoutSpinning() {
    RuntimeException away = new IllegalStateException(new SQLException("refused", "08001"));

    assertThat(Patience.persist(failing(500, away), givenUp::add, pauses::add)).isTrue();

    assertThat(givenUp).isEmpty();
    assertThat(pauses).hasSize(500).isSorted().startsWith(20L).endsWith(1000L);
  }

  @Test
  void givesUpAMessageThatKeepsFailingByItself() {
    RuntimeException fault = new IllegalStateException("broken");

    assertThat(Patience.persist(failing(500, fault), givenUp::add, pauses::add)).isTrue();

    assertThat(givenUp).containsExactly(fault);
  }

  @Test
  void handsAMessageBackThatIsNeitherStoredNorADeadLetter() {
    RuntimeException fault = new IllegalStateException("broken");

    assertThat(
            Patience.persist(
                failing(500, fault),
                cause -> failing(1, Refusal.databaseAway()).run(),
                millis -> pauses.add(millis) && pauses.size() < 20))
        .isFalse();
  }
}
