package io.millrace.system.engine;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetentionIT extends SystemTest {
  private Flow flow(String metadata) {
    return api.save(
        Workflow.manual()
            .node("check", "condition", "{conditions: ['t > 80']}")
            .node("wait", "delay", "{milliseconds: 600000}")
            .edges("start>check:true>wait")
            .with("{metadata: " + metadata + "}"));
  }

  private long cleanUp(Map<String, Object> request) {
    return api.post("/executions/cleanup", request).path("deleted").asLong();
  }

  private static List<Long> ids(Flow flow) {
    return flow.executions("")
        .path("items")
        .valueStream()
        .map(item -> item.path("id").asLong())
        .toList();
  }

  @Test
  void theCommandPrunesOneWorkflowButNoRunThatIsUnfinishedOrWaitsForAPerson() {
    Receiver receiver = closeAfter(new Receiver().holdReplies());
    Flow flow = flow("{}");
    Flow other = flow("{}");
    Flow doubtful =
        api.save(
            Workflow.single(
                "send_webhook",
                "{url: '%s', settings: {repeatable: false, timeoutSeconds: 2}}"
                    .formatted(receiver.url())));
    flow.run("{t: 1}");
    flow.run("{}");
    long unfinished = flow.start("{t: 90}");
    other.run("{t: 1}");
    Execution inDoubt = doubtful.run();
    assertThat(inDoubt.errorCode()).isEqualTo("OUTCOME_UNKNOWN");

    Peer command =
        closeAfter(
            Launcher.millrace(
                Map.of("MILLRACE_TOKEN", server.adminToken()),
                "cleanup",
                "--days",
                0,
                "--workflow",
                flow.id(),
                "--url",
                server.url()));

    assertThat(command.awaitExit()).as(command::output).isZero();
    assertThat(ids(flow)).containsExactly(unfinished);
    assertThat(ids(other)).hasSize(1);
    assertThat(cleanUp(Map.of("days", 0, "workflow", doubtful.id()))).isZero();
    assertThat(doubtful.executions("awaits_decision=true").path("total").asInt()).isEqualTo(1);
    api.post("/executions/" + inDoubt.id() + "/dismiss", "{}");
    assertThat(cleanUp(Map.of("days", 0, "workflow", doubtful.id()))).isEqualTo(1);
    api.post("/executions/" + unfinished + "/cancel", "{}");
  }

  @Test
  void aWorkflowsOwnRetentionWinsOverTheDefaultInManyBatches() throws Exception {
    Flow brief = flow("{log_retention_days: 7}");
    Flow usual = flow("{}");
    try (Connection database = server.database();
        var statement = database.createStatement()) {
      for (Flow flow : List.of(brief, usual)) {
        // Ids from a range that no server takes, older than any real one.
        statement.execute(
            """
            insert into execution (id, workflow_id, writer, created_at, finished_at, version, commits, resumes, status, start_node, trigger_type, input, facts)
            select -%1$d * 10000 + n, %1$d, 0, at, at, 1, 1, 0, 'success', 'start', 'manual', '{}', '{}'
            from generate_series(1, 2500) n, lateral (select now() - interval '1 day' * case when n <= 1200 then 40 else 10 end as at) age
            """
                .formatted(flow.id()));
        flow.run("{t: 1}");
        cleanUp(Map.of("workflow", flow.id()));
      }
    }
    assertThat(brief.executions("").path("total").asInt()).isEqualTo(1);
    assertThat(usual.executions("").path("total").asInt()).isEqualTo(1301);
  }

  @Test
  void theTimerKeepsAWorkflowUnderItsCapAndTakesThePagesToo() throws Exception {
    Flow flow = flow("{max_runs: 2}");
    List<Long> ids = IntStream.range(0, 5).mapToObj(n -> flow.run("{t: 1}").id()).toList();

    eventually(() -> assertThat(ids(flow)).containsExactly(ids.get(4), ids.get(3)));

    try (Connection database = server.database();
        ResultSet pages =
            database
                .createStatement()
                .executeQuery("select from journal_page where execution_id = " + ids.get(0))) {
      assertThat(pages.next()).isFalse();
    }
  }

  @Test
  void lowerHistoryLevelsTrimSuccessesAndKeepFailuresWhole() {
    Flow summary = flow("{history: 'summary'}");
    Execution trimmed = api.awaitExecution(summary.start("{t: 1}"), "success");
    assertThat(trimmed.json().path("nodes")).isEmpty();
    assertThat(trimmed.output()).isEqualTo(json("{t: 1}"));

    Flow failures = flow("{history: 'failuresOnly'}");
    assertThat(failures.run("{t: 1}").records("check"))
        .as("the caller who waits sees all")
        .hasSize(1);
    failures.start("{t: 1}");
    long failed = failures.start("{}");
    eventually(() -> assertThat(ids(failures)).containsExactly(failed));
    assertThat(api.awaitExecution(failed, "failed").records("check")).hasSize(1);
  }
}
