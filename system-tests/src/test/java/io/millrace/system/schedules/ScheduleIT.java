package io.millrace.system.schedules;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

@AlsoOnWildFly
class ScheduleIT extends SystemTest {
  private static final String FAST = "interval: 100, intervalUnit: 'milliseconds'";

  private static Workflow scheduled(String fields) {
    return Workflow.triggeredBy("schedule_trigger", "{" + fields + "}");
  }

  private Firings start(Workflow workflow) {
    return new Firings(api.save(workflow).activate());
  }

  /** Its runs wait until they are cancelled. */
  private Firings stuck(String overlap) {
    return start(
        scheduled(FAST + ", overlap: '" + overlap + "'")
            .node("wait", "delay", "{milliseconds: 3600000}")
            .edges("start>wait"));
  }

  private void cancelRuns(Flow flow) {
    for (JsonNode run : flow.executions("limit=10000").path("items")) {
      api.raw().post("/executions/" + run.path("id") + "/cancel", "{}");
    }
  }

  @Test
  void anIntervalKeepsItsRhythmWhileOtherWorkflowsComeAndGo() {
    Firings steady = start(scheduled(FAST + ", overlap: 'parallel'"));
    Flow other = api.save(scheduled(FAST));
    for (int round = 1; round <= 5; round++) {
      other.activate();
      steady.flow().activate();
      steady.await("started", 3L * round);
      other.pause();
    }
    JsonNode status = steady.status();
    steady.flow().pause();

    List<Long> planned = steady.assertRhythm(100);
    long until = Instant.parse(status.path("last_firing").asText()).toEpochMilli();
    long holes =
        (until - planned.get(0)) / 100 + 1 - planned.stream().filter(time -> time <= until).count();
    assertThat(holes).isLessThanOrEqualTo(status.path("missed").asLong());
    assertThat(api.get("/schedules?workflow=" + steady.flow().id()).path("total").asInt()).isZero();
  }

  @Test
  void cronGivesItsMetadataAndOutputData() {
    Firings cron =
        start(
            scheduled(
                "scheduleType: 'cron', cronExpression: '* * * * * *', timezone: 'Asia/Tokyo', outputData: {line: 3}"));
    Execution run = cron.flow().awaitExecution("success");
    String planned = run.output().at("/_metadata/scheduled_time").asText();
    assertThat(Instant.parse(planned).toEpochMilli() % 1000).isZero();
    assertThat(run.json().path("trigger_type").asText()).isEqualTo("schedule");
    assertThat(run.output())
        .isEqualTo(
            json(
                """
                {_metadata: {type: 'cron_trigger', scheduled_time: '%s', cron_expr: '* * * * * *', timezone: 'Asia/Tokyo'},
                 payload: {}, line: 3}"""
                    .formatted(planned)));
  }

  @Test
  void skipCountsOverlapsAndGoesOnOnceTheRunHasEnded() {
    Firings skip = stuck("skip");
    skip.await("started", 1);
    assertThat(skip.await("skipped", 3).path("started").asInt()).isEqualTo(1);
    cancelRuns(skip.flow());
    skip.await("started", 2);
    skip.flow().pause();
    cancelRuns(skip.flow());
  }

  @Test
  void queueStartsTheOldestFiringOnceTheRunHasEnded() {
    Firings queue = stuck("queue");
    queue.await("started", 1);
    JsonNode status = queue.await("queued", 3);
    assertThat(status.path("started").asInt()).isEqualTo(1);
    cancelRuns(queue.flow());
    queue.await("started", 2);
    queue.flow().pause();
    List<Long> planned = queue.planned();
    assertThat(planned.get(1) - planned.get(0))
        .isBetween(100L, 100 * (1 + status.path("missed").asLong()));
    cancelRuns(queue.flow());
  }

  @Test
  void parallelFillsTheBacklogAndGoesOnOnceThereIsRoom() {
    Firings parallel =
        start(
            scheduled(FAST + ", overlap: 'parallel'")
                .node("wait", "delay", "{milliseconds: 3600000}")
                .edges("start>wait")
                .with("{metadata: {max_parallel_runs: 2, max_waiting_runs: 1}}"));
    JsonNode full = eventually(parallel::status, status -> status.hasNonNull("error"));
    assertThat(full.path("error").asText()).contains("max_waiting_runs");
    parallel.await("started", 3);
    cancelRuns(parallel.flow());
    parallel.await("started", 4);
    parallel.flow().pause();
    cancelRuns(parallel.flow());
  }

  @Test
  void savingChangesNothingUntilTheNewVersionIsActivated() {
    Firings firings = start(scheduled("interval: 10, intervalUnit: 'minutes'"));
    JsonNode before = firings.status();
    api.put(firings.flow().path(), scheduled(FAST));
    assertThat(firings.status()).isEqualTo(before);
    firings.flow().activate();
    assertThat(firings.flow().awaitExecution("success").output().at("/_metadata/interval").asInt())
        .isEqualTo(100);
  }

  @Test
  void aDisabledScheduleAndAnImpossibleDateAreShownAndHoldNoOtherUp() {
    Firings disabled = start(scheduled(FAST + ", enabled: false"));
    Firings never = start(scheduled("scheduleType: 'cron', cronExpression: '0 0 6 31 11 *'"));
    start(scheduled(FAST)).await("started", 3);
    assertThat(disabled.status().path("state").asText()).isEqualTo("disabled");
    assertThat(disabled.planned()).isEmpty();
    assertThat(never.status().path("state").asText()).isEqualTo("never");
  }

  @Test
  void previewsAcrossTheSpringJump() {
    assertThat(
            api.post(
                "/schedules/preview",
                """
                {scheduleType: 'cron', cronExpression: '0 30 2 * * *', timezone: 'Europe/Berlin',
                 from: '2027-03-27T12:00:00Z', count: 2}"""))
        .isEqualTo(json("{times: ['2027-03-28T01:00:00Z', '2027-03-29T00:30:00Z']}"));
  }

  @Test
  void fiveFieldsAreRefusedWithTheSixFieldForm() {
    String fields = "scheduleType: 'cron', cronExpression: '*/5 * * * *'";
    JsonNode saved = api.raw().post("/workflows", scheduled(fields)).expect(422).at("/errors/0");
    assertThat(saved.path("nodeId").asText()).isEqualTo("start");
    assertThat(saved.path("field").asText()).isEqualTo("cronExpression");
    assertThat(saved.path("message").asText()).contains("'0 */5 * * * *'");
    assertThat(
            api.raw()
                .post("/schedules/preview", "{" + fields + "}")
                .expect(422)
                .at("/errors/0/message"))
        .isEqualTo(saved.path("message"));
  }
}
