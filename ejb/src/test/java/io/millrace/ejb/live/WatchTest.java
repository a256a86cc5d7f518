package io.millrace.ejb.live;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WatchTest {
  private final Watch watch = new Watch("test");
  private final Map<Long, StoredRun> stored = new HashMap<>();
  private final List<String> loads = new ArrayList<>();

  /** A run at the given second, in which each node gave out the run's id. */
  private StoredRun run(long id, int second, String... nodes) {
    Instant at = Instant.ofEpochSecond(second);
    List<Entry> steps =
        Stream.of(nodes)
            .<Entry>map(
                node ->
                    new Step(
                        node,
                        "",
                        at.toEpochMilli(),
                        0,
                        Step.Status.SUCCESS,
                        List.of(),
                        Step.Route.HANDLE,
                        "output",
                        Json.of(id),
                        null,
                        null,
                        null,
                        0,
                        0))
            .toList();
    Execution execution =
        new Execution(id, 1, 1, "start", "manual", Json.NULL, Json.NULL, at, null);
    StoredRun run =
        new StoredRun(
            execution, Progress.NEW.finished(ExecutionStatus.SUCCESS, null, at), 1, steps, null);
    stored.put(id, run);
    return run;
  }

  private int refresh(RecentRuns.Head... newestFirst) {
    return watch.refresh(
        List.of(newestFirst),
        (id, withRecords) -> {
          loads.add(id + (withRecords ? "" : " without records"));
          return Optional.of(stored.get(id));
        });
  }

  private static RecentRuns.Head head(long id) {
    return new RecentRuns.Head(id, 1, 100);
  }

  @Test
  void theLatestRunIsSoByTimeAndANodeKeepsItsResultFromAnEarlierOne() {
    run(2001, 10, "start", "rare");
    run(7, 20, "start");

    refresh(head(7), head(2001));

    assertJson(watch.show().at("/execution/id"), "7");
    assertJson(watch.show().path("path"), "[{node_id: 'start', handle: 'output'}]");
    assertThat(watch.show().at("/nodes/start/value").asText()).isEqualTo("7");
    assertThat(watch.show().at("/nodes/rare/value").asText()).isEqualTo("2001");
  }

  @Test
  void readsARunAgainOnlyWhenItHasGotFurther() {
    run(1, 10, "start");

    int first = refresh(head(1));
    assertThat(refresh(head(1))).isEqualTo(first);
    assertThat(loads).containsExactly("1");

    assertThat(refresh(new RecentRuns.Head(1, 2, 200))).isNotEqualTo(first);
    assertThat(loads).containsExactly("1", "1");
  }

  @Test
  void aRunThatEndedHereIsShownWithoutBeingReadEvenIfItIsStoredOnlyLater() {
    int empty = refresh();
    watch.offer(run(1, 10, "start"));
    watch.offer(run(2, 11, "start", "next"));

    assertThat(refresh()).isNotEqualTo(empty);
    refresh(head(2), head(1));

    assertThat(watch.show().path("path")).hasSize(2);
    assertThat(loads).isEmpty();
  }

  @Test
  void doesNotReadTheRecordsOfAHugeRun() {
    run(1, 10, "start");

    refresh(new RecentRuns.Head(1, 1, Watch.MOST_BYTES + 1));

    assertThat(loads).containsExactly("1 without records");
  }
}
