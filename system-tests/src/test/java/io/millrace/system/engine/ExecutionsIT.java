package io.millrace.system.engine;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExecutionsIT extends SystemTest {
  private static final String HOT = "{conditions: ['{{ $input.t > 80 }}']}";

  @Test
  void keepsNulCharactersInPayloadsAndErrors() {
    JsonNode payload = json("{t: 'LOT7\\u0000\\u0000', 'a\\u0000key': ['\\\\u0000', '°C 😀']}");
    Flow flow =
        api.save(
            Workflow.manual()
                .node("copy", "set", "{keepInput: true, fields: {again: '{{ t }}'}}")
                .node("bad", "js_code", Map.of("code", "throw new Error($input.t)"))
                .edges("start>copy>bad"));

    Execution run = api.awaitExecution(flow.start(payload), "failed");

    assertThat(run.json().path("input_context")).isEqualTo(payload);
    assertThat(run.outputs("copy").get(0).path("again").asText()).isEqualTo("LOT7\0\0");
    assertThat(run.errorMessage()).contains("LOT7\0\0");
  }

  @Test
  void filtersAndPagesNewestFirstWithAnExactTotal() {
    Flow flow = api.save(Workflow.single("condition", HOT));
    List<Long> ids =
        Stream.of("{t: 1}", "{}", "{t: 2}", "{t: 3}")
            .map(payload -> flow.run(payload).id())
            .toList();

    JsonNode page = flow.executions("status=success&limit=2&offset=1");

    assertThat(page.path("total").asInt()).isEqualTo(3);
    assertThat(page.path("items").valueStream().map(item -> item.path("id").asLong()))
        .containsExactly(ids.get(2), ids.get(0));
    assertThat(
            flow.executions("error_code=VALIDATION_ERROR&trigger_type=manual")
                .at("/items/0/id")
                .asLong())
        .isEqualTo(ids.get(1));
    assertThat(flow.executions("before=" + ids.get(2)).path("total").asInt()).isEqualTo(2);
    assertThat(
            flow.executions("since=2000-01-01T00:00:00Z&until=2001-01-01T00:00:00Z")
                .path("total")
                .asInt())
        .isZero();
    assertThat(api.raw().get("/executions?status=done").expect(400).path("detail").asText())
        .contains("'status'", "success");
  }

  @Test
  @AlsoOnWildFly
  void faultToleranceDrivesRetriesAndTheLogShowsThem() {
    Receiver receiver = closeAfter(new Receiver(503, 500));
    Execution run =
        api.save(
                Workflow.single(
                    "send_webhook",
                    "{url: '%s', settings: {retryOnFail: true, initialDelayMs: 100}}"
                        .formatted(receiver.url())))
            .run()
            .assertStatus("success");

    assertThat(run.records("it").get(0).path("retry_count").asInt()).isEqualTo(2);
    JsonNode warnings = api.get("/executions/" + run.id() + "/logs?level=warning&node=it&limit=1");
    assertThat(warnings.path("total").asInt()).isEqualTo(2);
    assertThat(warnings.at("/items/0/context/code").asText()).isEqualTo("NETWORK_ERROR");
  }

  @Test
  @AlsoOnWildFly
  void theRetryPolicyRequeuesARunWhileItsCallerWaits() {
    Receiver receiver = closeAfter(new Receiver(429, 502));
    Execution run =
        api.save(
                Workflow.single("send_webhook", Map.of("url", receiver.url()))
                    .with("{metadata: {retry_policy: {max_attempts: 3, initial_delay_ms: 100}}}"))
            .run()
            .assertStatus("success");
    assertThat(run.json().at("/context/meta/queue_attempt").asInt()).isEqualTo(2);
  }

  @Test
  void aScriptIsStoppedAtTheNodesTimeout() {
    Execution run =
        api.save(
                Workflow.single(
                    "set",
                    "{fields: {x: '{{ (() => { for (;;); })() }}'}, settings: {timeoutSeconds: 1}}"))
            .run();
    assertThat(run.errorCode()).isEqualTo("NODE_TIMEOUT");
  }

  @Test
  void aCancelInterruptsTheRunningNode() {
    Receiver receiver = closeAfter(new Receiver().holdReplies());
    long id =
        api.save(
                Workflow.single(
                    "send_webhook",
                    "{url: '%s', timeout: 300, settings: {timeoutSeconds: 600}}"
                        .formatted(receiver.url())))
            .start("{}");
    receiver.await(1);

    api.post("/executions/" + id + "/cancel", "{}");

    api.awaitExecution(id, "cancelled");
    api.raw().post("/executions/" + id + "/cancel", "{}").expect(409);
    api.raw().post("/executions/" + id + "/resume", "{}").expect(409);
  }

  @Test
  @AlsoOnWildFly
  void manyLongDelaysHoldNoThreads() {
    Flow waiting = api.save(Workflow.single("delay", "{milliseconds: 600000}"));
    List<Long> ids = IntStream.range(0, 80).mapToObj(n -> waiting.start("{}")).toList();

    // More than there are workers, so all can be parked only if none holds one.
    eventually(
        () ->
            assertThat(waiting.executions("limit=80").findValues("resumes_at"))
                .hasSize(80)
                .noneMatch(JsonNode::isNull));
    ids.forEach(id -> api.post("/executions/" + id + "/cancel", "{}"));
    eventually(
        () ->
            assertThat(waiting.executions("status=cancelled").path("total").asInt()).isEqualTo(80));
  }

  @Test
  void aResumeKeepsItsVersionAndARerunTakesTheLatest() {
    Flow flow = api.save(Workflow.single("condition", HOT));
    long failed = flow.run("{temp: 90}").assertStatus("failed").id();
    api.put(flow.path(), Workflow.single("condition", "{conditions: ['temp > 80']}"));

    api.post("/executions/" + failed + "/resume", "{}");
    Execution fresh = new Execution(api.post("/executions/" + failed + "/rerun?wait=true", "{}"));

    assertThat(api.awaitExecution(failed, "failed").json().path("retry_attempt").asInt())
        .isEqualTo(1);
    assertThat(fresh.assertStatus("success").id()).isNotEqualTo(failed);
    assertThat(fresh.output()).isEqualTo(json("{temp: 90}"));
  }

  @Test
  void aLimitOfOneKeepsTheOrderAndRefusesBeyondItsBacklog() {
    Receiver receiver = closeAfter(new Receiver().holdReplies());
    Flow flow =
        api.save(
            Workflow.single(
                    "send_webhook", "{url: '%s', payloadFields: ['n']}".formatted(receiver.url()))
                .with("{metadata: {max_parallel_runs: 1, max_waiting_runs: 5}}"));
    flow.start("{n: 0}");
    receiver.await(1);
    IntStream.rangeClosed(1, 5).forEach(n -> flow.start(Map.of("n", n)));

    Reply refused = api.raw().post(flow.path() + "/run", "{n: 6}");

    assertThat(refused.expect(503).path("detail").asText()).contains("max_waiting_runs");
    assertThat(refused.header("Retry-After")).isNotEmpty();
    assertThat(flow.executions("status=pending").path("total").asInt()).isEqualTo(5);
    assertThat(receiver.requests()).hasSize(1);
    receiver.releaseReplies();
    assertThat(receiver.await(6))
        .extracting(request -> request.json().path("n").asInt())
        .containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  @AlsoOnWildFly
  void aRecordThatTheDatabaseRefusesFailsNoOtherRun() throws Exception {
    Flow flow = api.save(Workflow.manual());
    try (Connection database = server.database();
        var statement = database.createStatement()) {
      statement.execute(
          "alter table execution add constraint test_poison check (input not like '%test-poison%') not valid");
      ExecutorService callers = Executors.newFixedThreadPool(16);
      try {
        List<Future<Integer>> statuses =
            IntStream.range(0, 160)
                .mapToObj(
                    n ->
                        callers.submit(
                            () ->
                                api.raw()
                                    .post(
                                        flow.path() + "/run",
                                        Map.of("v", n % 4 == 0 ? "test-poison" : "fine"))
                                    .status()))
                .toList();
        for (int n = 0; n < statuses.size(); n++) {
          assertThat(statuses.get(n).get()).isEqualTo(n % 4 == 0 ? 500 : 202);
        }
      } finally {
        callers.shutdown();
        statement.execute("alter table execution drop constraint test_poison");
      }
    }
    eventually(
        () -> assertThat(flow.executions("status=success").path("total").asInt()).isEqualTo(120));
  }
}
