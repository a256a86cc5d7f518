package io.millrace.system.recovery;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Stops the server while runs are in each state that they can be in. */
@Order(SystemTest.DISRUPTIVE)
class InterruptedRunsIT extends SystemTest {
  private static String sendTo(Receiver receiver, String settings) {
    return "{url: '%s', timeout: 300, payloadFields: ['item'], settings: {timeoutSeconds: 600, %s}}"
        .formatted(receiver.url(), settings);
  }

  private void awaitParked(long id) {
    eventually(() -> api.execution(id), run -> run.json().hasNonNull("resumes_at"));
  }

  @Test
  void afterACrashEachRunGoesOnFromItsLastCommit() {
    Receiver items = closeAfter(new Receiver());
    Receiver inLoop = closeAfter(new Receiver().holdReplies());
    Receiver afterDelay = closeAfter(new Receiver());
    Receiver flaky = closeAfter(new Receiver(503));
    Receiver machine = closeAfter(new Receiver().holdReplies());
    long loop =
        api.save(
                Workflow.manual()
                    .node("loop", "for_each_node")
                    .node("each", "send_webhook", sendTo(items, "repeatable: false"))
                    .node("second", "condition", "{conditions: ['$index === 1']}")
                    .node("held", "send_webhook", sendTo(inLoop, "repeatable: true"))
                    .edges("start>loop>each>second:true>held"))
            .start("{items: [10, 20, 30]}");
    long doubt =
        api.save(
                Workflow.single(
                    "send_webhook", sendTo(machine, "repeatable: false, retryOnFail: true")))
            .start("{}");
    inLoop.await(1);
    machine.await(1);
    long delay =
        api.save(
                Workflow.manual()
                    .node("wait", "delay", "{milliseconds: 15000}")
                    .node("it", "send_webhook", sendTo(afterDelay, "repeatable: false"))
                    .edges("start>wait>it"))
            .start("{}");
    long retry =
        api.save(
                Workflow.single(
                    "send_webhook", sendTo(flaky, "retryOnFail: true, initialDelayMs: 15000")))
            .start("{}");
    awaitParked(delay);
    awaitParked(retry);

    server.killServer();
    inLoop.releaseReplies();
    machine.releaseReplies();
    server.awaitHealthy();

    api.awaitExecution(loop, "success");
    assertThat(items.requests())
        .extracting(request -> request.json().path("item").asInt())
        .containsExactly(10, 20, 30);
    assertThat(inLoop.requests())
        .hasSize(2)
        .extracting(request -> request.header("Idempotency-Key"))
        .containsOnly(inLoop.requests().get(0).header("Idempotency-Key"));

    api.awaitExecution(delay, "success");
    assertThat(afterDelay.requests()).hasSize(1);
    assertThat(
            api.awaitExecution(retry, "success").records("it").get(0).path("retry_count").asInt())
        .isEqualTo(1);

    assertThat(api.awaitExecution(doubt, "failed").errorCode()).isEqualTo("OUTCOME_UNKNOWN");
    api.raw().post("/executions/" + doubt + "/resume", "{}").expect(422);
    assertThat(machine.requests()).hasSize(1);
    api.post("/executions/" + doubt + "/resume", "{write: 'send'}");
    api.awaitExecution(doubt, "success");
    assertThat(machine.requests()).hasSize(2);
  }

  @Test
  void aShutdownLetsTheRunningNodeFinish() {
    Receiver machine = closeAfter(new Receiver().holdReplies());
    Receiver next = closeAfter(new Receiver());
    Flow flow =
        api.save(
            Workflow.manual()
                .node("move", "send_webhook", sendTo(machine, "repeatable: false"))
                .node("next", "send_webhook", sendTo(next, "repeatable: false"))
                .edges("start>move>next"));
    long id = flow.start("{}");
    machine.await(1);
    ProcessHandle stopping = server.process("server");

    CompletableFuture<Void> restarted =
        CompletableFuture.runAsync(server::restartServer, task -> new Thread(task).start());
    // With nothing to wait for, the server would be gone well within this time.
    Eventually.within(Duration.ofSeconds(60))
        .during(Duration.ofSeconds(8))
        .until(stopping::isAlive);
    machine.releaseReplies();
    restarted.join();

    api.awaitExecution(id, "success");
    assertThat(List.of(machine.requests().size(), next.requests().size())).containsExactly(1, 1);
  }
}
