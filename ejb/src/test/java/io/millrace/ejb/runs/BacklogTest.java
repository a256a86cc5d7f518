package io.millrace.ejb.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.support.Refusal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacklogTest {
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

  private final Backlog backlog = new Backlog(4, 10);
  private long ids;

  private Ticket queued(long workflow, Integer parallelLimit) {
    Ticket ticket = new Ticket(++ids, workflow, parallelLimit, Custody.under(1));
    backlog.reserve(ticket, 5);
    backlog.enqueue(ticket);
    return ticket;
  }

  private List<Long> started() {
    return Stream.generate(backlog::next)
        .takeWhile(Optional::isPresent)
        .map(next -> next.get().id())
        .toList();
  }

  @Test
  void runsThatWaitOnOtherInstancesCountAgainstTheLimit() {
    backlog.countElsewhere(Map.of(1L, 4));
    queued(1, null);
    queued(2, null);
    assertThatThrownBy(() -> queued(1, null)).hasMessageContaining("max_waiting_runs");
  }

  @Test
  void workflowsTakeTurnsAndNoneGetsMoreThanHalfTheWorkers() {
    IntStream.range(0, 4).forEach(n -> queued(1, null));
    assertThat(started()).containsExactly(1L, 2L);
    LongStream.of(2, 2, 3, 3).forEach(workflow -> queued(workflow, null));
    assertThat(started()).containsExactly(5L, 7L);
  }

  @Test
  void aLimitOfOneKeepsTheOrderThroughAWait() {
    Ticket first = queued(1, 1);
    Ticket second = queued(1, 1);
    assertThat(started()).containsExactly(first.id());

    backlog.park(first, NOW.plusSeconds(5));
    backlog.wakeDue(NOW);
    assertThat(started()).isEmpty();
    backlog.wakeDue(NOW.plusSeconds(5));
    assertThat(started()).containsExactly(first.id());

    backlog.release(first);
    assertThat(started()).containsExactly(second.id());
  }

  @Test
  void aCallerDoesNotOvertakeTheQueueOfALimitedWorkflow() {
    queued(1, 1);
    Ticket caller = new Ticket(++ids, 1, 1, Custody.under(1));
    backlog.reserve(caller, 5);
    assertThat(backlog.startHere(caller)).isFalse();
  }

  @Test
  void refusesBeyondEachLimitAndNamesIt() {
    IntStream.range(0, 5).forEach(n -> queued(1, null));
    assertThatThrownBy(() -> queued(1, null))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("max_waiting_runs");
    IntStream.range(0, 5).forEach(n -> queued(2, null));
    assertThatThrownBy(() -> queued(3, null)).hasMessageContaining("millrace.backlog.total");
    assertThat(backlog.adopt(new Ticket(++ids, 3, null, Custody.under(1))))
        .as("a stored run is never refused")
        .isTrue();
  }

  @Test
  void aRunIsSeizedOnceAndNotWhileItIsOnAThread() {
    Ticket running = queued(1, 1);
    Ticket waiting = queued(1, 1);
    started();
    assertThat(List.of(backlog.seize(running), backlog.seize(waiting), backlog.seize(waiting)))
        .containsExactly(false, true, false);
  }
}
