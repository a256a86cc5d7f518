package io.millrace.core.run;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.node.Outcome;
import io.millrace.core.workflow.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryTest {
  private final NodeFailure down = new NodeFailure(ErrorCode.NETWORK_ERROR, "down");
  private static final String PATIENT =
      "{settings: {retryOnFail: true, maxAttempts: 4, initialDelayMs: 10000, jitterFactor: 0}}";

  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow().node("a", "send").edges("start>a");

  @Test
  void waitsLongerBeforeEachRetryAndKeepsItsKey() {
    List<Instant> times = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    world.scripts.put(
        "a",
        context -> {
          times.add(context.now());
          keys.add(context.idempotencyKey());
          throw down;
        });
    FlowResult run =
        flow.node("a", "send", PATIENT).run().assertFailed(ErrorCode.NETWORK_ERROR, "down");
    assertThat(times)
        .extracting(time -> Duration.between(times.get(0), time).toSeconds())
        .containsExactly(0L, 10L, 30L, 70L);
    assertThat(keys).hasSize(1);
    assertThat(run.record("a").get("retry_count").asInt()).isEqualTo(3);
    assertThat(run.execution().get("logs").findValuesAsText("level"))
        .filteredOn("warning"::equals)
        .hasSize(3);
  }

  @Test
  void jitterStaysWithinItsShareAndUnderTheMaximum() {
    Backoff backoff = new Backoff(1000, 3000, 2, 0.5);
    assertThat(
            Stream.of(backoff.waitAfter(0, -1), backoff.waitAfter(0, 1), backoff.waitAfter(9, 1))
                .map(Duration::toMillis))
        .containsExactly(500L, 1500L, 3000L);
  }

  @Test
  void wrongDataIsNotRetried() {
    world.failing("a", 1, NodeFailure.wrongData("x", "a number", Json.NULL));
    flow.node("a", "send", PATIENT).run().assertFailed(ErrorCode.VALIDATION_ERROR);
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void retryOnTimeoutCoversTimeoutsAlone() {
    flow.node("a", "send", "{settings: {retryOnTimeout: true, initialDelayMs: 10000}}");
    world.failing("a", 1, new NodeFailure(ErrorCode.NODE_TIMEOUT, "slow"));
    flow.run().assertSuccess();
    world.failing("a", 1, down);
    flow.run().assertFailed(ErrorCode.NETWORK_ERROR);
  }

  @Test
  void aNodeThatOverrunsIsInterrupted() {
    world.scripts.put("a", StoppingTest::block);
    flow.node("a", "task", "{settings: {timeoutSeconds: 1}}")
        .run()
        .assertFailed(ErrorCode.NODE_TIMEOUT, "within 1 s");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void thePolicyRequeuesTheRunAndCountsItsAttempts() {
    flow.metadata("{retry_policy: {max_attempts: 3, initial_delay_ms: 500, jitter_factor: 0}}")
        .node("b", "send")
        .edges("a>b");
    world.failing("b", 2, down);
    long id = flow.admit("start", "{}");

    flow.advance(flow.load(id));
    JsonNode meta = flow.result(id).assertStatus("pending").execution().at("/context/meta");
    assertJson(
        Json.shallowCopy(meta).remove(List.of("workflow_id", "started_at")),
        "{queue_attempt: 0, queue_attempt_number: 1, queue_max_attempts: 3, queue_next_attempt_number: 2, queue_next_delay_ms: 500}");

    flow.clock().advance(Duration.ofMillis(500));
    FlowResult run = flow.finish(id).assertPath("start a b");
    assertThat(world.sent).containsExactly("a", "b", "b", "b");
    assertThat(run.execution().at("/context/meta/queue_attempt").asInt()).isEqualTo(2);
    assertThat(run.execution().get("retry_attempt").asInt()).isZero();
  }

  @Test
  void thePolicyComesBeforeACatchAndCoversPassingFaultsOnly() {
    flow.metadata("{retry_policy: {max_attempts: 2}}").node("c", "catch").edges("a>c c:error>bad");
    world.failing("a", 9, down);
    flow.run().assertPath("start a! c bad");
    assertThat(world.sent).hasSize(2);
    world.failing("a", 9, new NodeFailure(ErrorCode.AUTH_ERROR, "who?"));
    flow.run();
    assertThat(world.sent).hasSize(3);
  }

  @Test
  void aResumeGoesOnAtTheFailedItemAndKeepsTheErrorOnRecord() {
    AtomicBoolean broken = new AtomicBoolean(true);
    world.scripts.put(
        "b",
        context -> {
          if (context.item().asInt() == 20 && broken.getAndSet(false)) {
            throw down;
          }
          return Outcome.of(context.item());
        });
    flow.node("loop", "each")
        .node("b", "send")
        .node("m", "gather", "{closes: true}")
        .edges("a>loop loop>b b>m");

    FlowResult run =
        flow.resume(flow.run("{list: [10, 20, 30]}").assertPath("start a loop b b!"), null);

    run.assertPath("start a loop b b b m").assertOutputs("m", "[[10, 20, 30]]");
    assertThat(world.sent).containsExactly("a", "b0", "b1", "b1", "b2");
    assertThat(run.execution().get("retry_attempt").asInt()).isEqualTo(1);
    assertThat(run.execution().at("/context/errors/0/node_id").asText()).isEqualTo("b");
  }
}
