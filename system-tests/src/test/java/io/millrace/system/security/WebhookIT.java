package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Requests that come in at /hooks. */
class WebhookIT extends SystemTest {
  private final String path = unique("line/hook");
  private final String url = "/hooks/" + path;
  private final Http sender = server.http();

  private Workflow hook(String more) {
    return Workflow.triggeredBy("webhook_trigger", "{path: '%s', %s}".formatted(path, more));
  }

  private Flow answering(String type, Object data) {
    return api.save(
            hook("auth: 'none', respond: 'lastNode'").node("it", type, data).edges("start>it"))
        .activate();
  }

  private static int runsOf(Flow flow) {
    return flow.executions("").path("total").asInt();
  }

  @Test
  @AlsoOnWildFly
  void needsTheTokenOfAnOperatorOrOneForThisHookAlone() {
    Flow flow = api.save(hook("label: 'Scale'")).activate();
    User operator = User.create(server, "operator");
    User viewer = User.create(server, "viewer");
    String forThisHook = operator.token(Map.of("hook", path));

    sender.post(url, "{}").expect(401);
    sender.withToken(viewer.token("{}")).post(url, "{}").expect(403);
    sender.withToken(operator.token("{hook: 'another'}")).post(url, "{}").expect(403);
    viewer.askForToken(Map.of("hook", path)).expect(403);
    operator.api(forThisHook).get("/workflows").expect(401);
    assertThat(runsOf(flow)).isZero();

    sender.withToken(operator.token("{}")).post(url, "{}").expect(202);
    long id =
        sender.withToken(forThisHook).post(url, "{kg: 24.80}").expect(202).path("id").asLong();

    assertThat(runsOf(flow)).isEqualTo(2);
    Execution run = api.awaitExecution(id, "success");
    assertThat(run.output()).isEqualTo(json("{kg: 24.8}"));
    assertThat(run.json().toString()).contains(operator.name()).doesNotContain(forThisHook);
  }

  @Test
  void checksTheHmacOfTheBytesThatWereSent() {
    Flow flow = api.save(hook("auth: 'hmac', secret: 'test-key'")).activate();
    Http signed =
        sender.withHeader(
            "X-Signature", "b975f91a0f5c6069889ef019a1ad85561dc8e941e7345d5bc1c44be559ee5c5d");
    String body = "{\"path\":\"line/3\",\"unit\":\"°C\"}";

    sender.post(url, body.getBytes(UTF_8)).expect(401);
    signed.post(url, (body + " ").getBytes(UTF_8)).expect(401);
    signed.post(url, body.getBytes(UTF_8)).expect(202);

    assertThat(runsOf(flow)).isOne();
  }

  @Test
  void answersWithTheLastNodeWhichSeesTheRequestsFacts() {
    answering(
        "set",
        "{fields: {lot: '{{ _webhook.query.lot }}', line: \"{{ _webhook.headers['x-line'] }}\", serial: '{{ serial }}'}}");
    Http likeCurl =
        sender
            .withHeader("X-Line", "B")
            .withHeader("Content-Type", "application/x-www-form-urlencoded");

    JsonNode reply = likeCurl.post(url + "?lot=A%2017", "{serial: 9007199254740993}").expect(200);

    assertThat(reply).isEqualTo(json("{lot: 'A 17', line: 'B', serial: 9007199254740993}"));
  }

  @Test
  void answersAlsoWhenTheRunParks() {
    answering("delay", "{milliseconds: 6000}");

    assertThat(sender.post(url, "{lot: 7}").expect(200)).isEqualTo(json("{lot: 7}"));
  }

  @Test
  void givesTheIdOfARunThatFailed() {
    answering("js_code", "{code: 'throw new Error(\"inner detail\")'}");

    JsonNode problem = sender.post(url, "{}").expect(500);

    assertThat(
            api.execution(problem.path("executionId").asLong())
                .assertStatus("failed")
                .errorMessage())
        .contains("inner detail");
    assertThat(problem.toString()).doesNotContain("inner detail");
  }

  @Test
  void startsOneRunForRequestsWithTheSameIdempotencyKey() {
    Flow flow = answering("set", "{fields: {run: '{{ execution.id }}'}}");
    Http first = sender.withHeader("Idempotency-Key", "delivery-1");

    List<CompletableFuture<Reply>> together =
        IntStream.range(0, 8)
            .mapToObj(
                copy ->
                    CompletableFuture.supplyAsync(
                        () -> first.post(url, "{}"), task -> new Thread(task).start()))
            .toList();
    List<Reply> replies = together.stream().map(CompletableFuture::join).toList();
    Reply later = first.post(url, "{}");

    assertThat(replies)
        .map(reply -> reply.header("X-Execution-Id"))
        .containsOnly(later.expect(200).path("run").asText());
    assertThat(later.header("Idempotent-Replayed")).isEqualTo("true");
    assertThat(runsOf(flow)).isOne();
    assertThat(sender.withHeader("Idempotency-Key", "delivery-2").post(url, "{}").expect(200))
        .isNotEqualTo(later.json());
  }

  @Test
  void refusesWhatItCannotTake() {
    sender.post(url, "{}").expect(404);
    Flow flow = api.save(hook("auth: 'none'")).activate();

    assertThat(sender.post(url, "{\n \"a\": }".getBytes(UTF_8)).expect(400).path("line"))
        .isEqualTo(json("2"));
    sender.get(url).expect(405);
    flow.pause();
    sender.post(url, "{}").expect(404);

    assertThat(runsOf(flow)).isZero();
  }

  @Test
  void keepsAPathToOneLiveWorkflow() {
    Flow first = api.save(hook("auth: 'none'")).activate().activate();
    Flow second = api.save(hook("auth: 'none'"));

    JsonNode problem = api.raw().post(second.path() + "/activate", "{}").expect(422);

    assertThat(problem.at("/errors/0/message").asText()).contains("workflow " + first.id());
    first.pause();
    second.activate();
    sender.post(url, "{}").expect(202);
    assertThat(runsOf(second)).isOne();
  }

  @Test
  void asksTheSenderToComeBackWhenTheBacklogIsFull() {
    Receiver slow = closeAfter(new Receiver().holdReplies());
    Flow flow =
        api.save(
                hook("auth: 'none'")
                    .node("tell", "send_webhook", Map.of("url", slow.url()))
                    .edges("start>tell")
                    .with("{metadata: {max_parallel_runs: 1, max_waiting_runs: 1}}"))
            .activate();
    sender.post(url, "{}").expect(202);
    slow.await(1);
    sender.post(url, "{}").expect(202);

    Reply refused = sender.post(url, "{}");

    slow.releaseReplies();
    refused.expect(503);
    assertThat(refused.header("Retry-After")).isNotEmpty();
    assertThat(runsOf(flow)).isEqualTo(2);
  }
}
