package io.millrace.core.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.journal.Progress;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class StoppingTest {
  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow();
  private final CountDownLatch entered = new CountDownLatch(1);

  static Outcome block(NodeContext context) {
    try {
      new CountDownLatch(1).await();
      throw new AssertionError("Node " + context.nodeId() + " cannot get here");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Starts a run whose node {@code a} blocks, and stops it there. */
  private long stopInNode(String type, Consumer<Run> stop) throws Exception {
    world.scripts.put(
        "a",
        context -> {
          entered.countDown();
          return block(context);
        });
    long id = flow.node("a", type).edges("start>a a>z").admit("start", "{}");
    Run run = flow.load(id);
    CompletableFuture<Progress> ended =
        CompletableFuture.supplyAsync(() -> flow.advance(run), task -> new Thread(task).start());
    entered.await();
    stop.accept(run);
    ended.get(60, TimeUnit.SECONDS);
    world.scripts.remove("a");
    return id;
  }

  @Test
  void aCancelInterruptsTheNodeAndNoRetryOrRouteFollows() throws Exception {
    flow.metadata("{settings: {retryOnFail: true, onError: 'continueExecution'}}");
    flow.result(stopInNode("send", Run::cancel)).assertStatus("cancelled").assertPath("start a!");
  }

  @Test
  void aCancelInAnUnrepeatableWriteLeavesADoubt() throws Exception {
    flow.result(stopInNode("plc", Run::cancel))
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN, "cancelled");
  }

  @Test
  void aRepeatableWriteCutOffByShutdownIsRepeated() throws Exception {
    flow.finish(stopInNode("send", Run::abandon)).assertPath("start a z");
    assertThat(world.sent).hasSize(2);
  }

  @Test
  void anUnrepeatableWriteCutOffByShutdownIsNot() throws Exception {
    flow.finish(stopInNode("plc", Run::abandon)).assertFailed(ErrorCode.OUTCOME_UNKNOWN);
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void aSuspendedRunFinishesItsNodeAndGoesOnLater() {
    long id = flow.node("a", "plc").edges("start>a a>z").admit("start", "{}");
    Run run = flow.load(id);
    world.scripts.put(
        "a",
        context -> {
          run.suspend();
          return Outcome.of(context.input());
        });
    flow.advance(run);
    flow.result(id).assertStatus("pending").assertPath("start a");
    flow.finish(id).assertPath("start a z");
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void aLongDelayParksTheRunAndACancelEndsItThere() {
    long id = flow.node("d", "wait", "{ms: 20000}").edges("start>d d>z").admit("start", "{}");
    assertThat(flow.advance(flow.load(id)).wakeAt())
        .isEqualTo(flow.clock().instant().plusSeconds(20));
    Run again = flow.load(id);
    again.cancel();
    flow.advance(again);
    flow.result(id).assertStatus("cancelled").assertOutputs("z", "[]");
  }
}
