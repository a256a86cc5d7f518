package io.millrace.system.engine;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The dashboard, and the totals of the list of executions. */
class CountsIT extends SystemTest {
  private JsonNode dashboard(Flow flow, String span) {
    return api.get("/dashboard?span=%s&workflow=%d".formatted(span, flow.id()));
  }

  private Flow waitingIfHot(String metadata) {
    return api.save(
        Workflow.manual()
            .node("check", "condition", "{conditions: ['t > 80']}")
            .node("wait", "delay", "{milliseconds: 600000}")
            .edges("start>check:true>wait")
            .with("{metadata: " + metadata + "}"));
  }

  @Test
  void everySpanCountsEachRunOnceAndStillDoesAfterPruning() {
    Flow flow = waitingIfHot("{}");
    flow.run("{t: 1}");
    api.awaitExecution(flow.start("{t: 2}"), "success");
    String code = flow.run("{}").assertStatus("failed").errorCode();
    api.post("/executions/" + flow.start("{t: 90}") + "/cancel", "{}");
    flow.awaitExecution("cancelled");
    long open = flow.start("{t: 90}");
    api.post("/executions/cleanup", Map.of("days", 0, "workflow", flow.id()));

    assertThat(flow.executions("").path("total").asInt()).isEqualTo(1);
    Map.of("hour", 60, "day", 48, "week", 28, "month", 30)
        .forEach(
            (span, steps) -> {
              JsonNode shown = dashboard(flow, span);
              assertThat(shown.path("totals"))
                  .isEqualTo(json("{runs: 5, success: 2, failed: 1, cancelled: 1}"));
              assertThat(shown.path("series")).hasSize(steps);
              assertThat(shown.at("/open/pending").asInt() + shown.at("/open/running").asInt())
                  .isEqualTo(1);
              assertThat(shown.path("failing")).hasSize(1);
              assertThat(shown.at("/failing/0/errorCode").asText()).isEqualTo(code);
            });
    api.post("/executions/" + open + "/cancel", "{}");
    api.raw().get("/dashboard?span=year").expect(400);
  }

  @Test
  void aRunThatWaitsForAPersonIsOpenUntilItIsResumedAndThenASuccess() {
    Receiver receiver = closeAfter(new Receiver().holdReplies());
    Flow flow =
        api.save(
            Workflow.single(
                "send_webhook",
                "{url: '%s', settings: {repeatable: false, timeoutSeconds: 2}}"
                    .formatted(receiver.url())));
    long id = flow.run().id();
    assertThat(dashboard(flow, "hour").path("open"))
        .isEqualTo(json("{pending: 0, running: 0, awaitsDecision: 1}"));

    api.post("/executions/" + id + "/resume", "{write: 'skip'}");
    flow.awaitExecution("success");

    JsonNode shown = dashboard(flow, "hour");
    assertThat(shown.path("totals"))
        .isEqualTo(json("{runs: 1, success: 1, failed: 0, cancelled: 0}"));
    assertThat(shown.path("open")).isEqualTo(json("{pending: 0, running: 0, awaitsDecision: 0}"));
    assertThat(shown.path("failing")).isEmpty();
  }

  @Test
  void successesThatAreNotKeptCountOnTheDashboardButNotInTheList() {
    Flow flow = waitingIfHot("{history: 'failuresOnly'}");
    flow.run("{t: 1}");
    flow.start("{t: 1}");
    flow.run("{}");

    eventually(
        () ->
            assertThat(dashboard(flow, "hour").path("totals"))
                .isEqualTo(json("{runs: 3, success: 2, failed: 1, cancelled: 0}")));
    assertThat(flow.executions("").path("total").asInt()).isEqualTo(1);
  }

  @Test
  void everyFilterGivesWhatCountingTheRowsGivesBeforeAndAfterFolding() throws Exception {
    Flow flow = waitingIfHot("{}");
    Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(3, ChronoUnit.DAYS);
    // Ids from a range that no server takes, and not in the order of time.
    long base = -flow.id() * 10_000;
    try (Connection database = server.database();
        Statement sql = database.createStatement()) {
      sql.execute(
          """
          insert into execution (id, workflow_id, writer, created_at, finished_at, version, commits, resumes,
            status, error_code, error_message, start_node, trigger_type, input, facts)
          select %d + n * 7 %% 2003, %d, 0, at, at, 1, 1, 0, case when bad then 'failed' else 'success' end,
            case when bad then 'DEVICE_ERROR' end, case when bad then '"no"' end, 'start',
            case when n %% 3 = 0 then 'manual' else 'webhook' end, '{}', '{}'
          from generate_series(1, 2000) n,
            lateral (select timestamptz '%s' + n * n * interval '25 ms' as at, n %% 5 = 0 as bad) made
          """
              .formatted(base, flow.id(), start));
      Instant since = start.plusMillis(22_500);
      Instant until = start.plusMillis(90_250_000);
      String period = "since=%s&until=%s".formatted(since, until);
      String inPeriod = "created_at >= '%s' and created_at < '%s'".formatted(since, until);
      Map<String, String> filters =
          Map.of(
              "awaits_decision=false",
              "true",
              period,
              inPeriod,
              period + "&status=failed&trigger_type=manual",
              inPeriod + " and status = 'failed' and trigger_type = 'manual'",
              "error_code=DEVICE_ERROR&before=" + (base + 300),
              "status = 'failed' and id < " + (base + 300),
              period + "&trigger_type=webhook&before=" + (base + 1700),
              inPeriod + " and trigger_type = 'webhook' and id < " + (base + 1700));

      assertListsMatch(flow, sql, filters);
      String unfolded = "select workflow_id from execution_count_change where workflow_id = ";
      eventually(() -> assertThat(numbers(sql, unfolded + flow.id())).isEmpty());
      sql.execute("delete from execution where id % 11 = 0 and workflow_id = " + flow.id());
      assertListsMatch(flow, sql, filters);
    }
    assertThat(dashboard(flow, "week").path("totals"))
        .isEqualTo(json("{runs: 2000, success: 1600, failed: 400, cancelled: 0}"));
  }

  private static void assertListsMatch(Flow flow, Statement sql, Map<String, String> filters) {
    filters.forEach(
        (query, condition) -> {
          List<Long> expected =
              numbers(
                  sql,
                  "select id from execution where workflow_id = %d and %s order by id desc"
                      .formatted(flow.id(), condition));
          JsonNode last = flow.executions(query + "&offset=" + (expected.size() - 20));
          assertThat(last.path("total").asInt()).as(query).isEqualTo(expected.size());
          assertThat(last.path("items").valueStream().map(item -> item.path("id").asLong()))
              .as(query)
              .isEqualTo(expected.subList(expected.size() - 20, expected.size()));
        });
  }

  private static List<Long> numbers(Statement sql, String query) {
    try (ResultSet rows = sql.executeQuery(query)) {
      List<Long> numbers = new ArrayList<>();
      while (rows.next()) {
        numbers.add(rows.getLong(1));
      }
      return numbers;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
