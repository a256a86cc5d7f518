package io.millrace.system.buffers;

import static io.millrace.system.buffers.BufferFlows.awaitRuns;
import static io.millrace.system.buffers.BufferFlows.buffering;
import static io.millrace.system.buffers.BufferFlows.state;
import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferIT extends SystemTest {
  private static final int SENDERS = 8;
  private static final int RUNS_EACH = 20;
  private static final int ITEMS_A_RUN = 3;

  record Reading(int sender, int number) {}

  private Execution flush(Flow flow) {
    return new Execution(api.post(flow.path() + "/buffers/b/flush?wait=true", "{}"))
        .assertStatus("success");
  }

  @Test
  void showsFlushesAndClearsWhatItHolds() {
    Flow flow = api.save(buffering("{overflow: 'emitSolo'}"));
    assertThat(state(flow).path("items")).isEmpty();
    String items = "[9007199254740993, '°C\\u0000', null, {a: 1.25}]";
    flow.run(items).assertStatus("success");

    JsonNode held = state(flow);
    assertThat(held.path("items")).isEqualTo(json(items));
    assertThat(held.path("bufferCount").asInt()).isEqualTo(4);
    assertThat(held.path("totalBytes").asInt()).isEqualTo(16 + 11 + 4 + 10);
    assertThat(held.path("overflowMode").asText()).isEqualTo("emitSolo");
    JsonNode list = api.get(flow.path() + "/buffers");
    assertThat(list.path("total").asInt()).isOne();
    assertThat(list.at("/items/0/bufferCount").asInt()).isEqualTo(4);

    assertThat(flush(flow).outputs("v")).containsExactly(json(items));
    assertThat(flush(flow).outputs("v")).isEmpty();

    flow.run("[1, 2]");
    assertThat(api.post(flow.path() + "/buffers/b/clear", "{}").path("cleared").asInt())
        .isEqualTo(2);
    flow.run("3");
    assertThat(api.delete(flow.path() + "/buffers/b").path("cleared").asInt()).isOne();
    assertThat(state(flow).path("totalBytes").asInt()).isZero();
  }

  @Test
  void refusesWhatIsNoBufferAndCallersWithoutAToken() {
    Flow flow = api.save(buffering("{}"));

    api.raw().get(flow.path() + "/buffers/v").expect(404);
    api.raw().post(flow.path() + "/buffers/nowhere/flush", "{}").expect(404);
    api.raw().get("/workflows/987654321/buffers").expect(404);
    server.http().post("/api/v1" + flow.path() + "/buffers/b/clear", "{}").expect(401);
  }

  @Test
  void itemsOutliveANewVersionAndEvenTheirNode() {
    Flow flow = api.save(buffering("{maxCount: 10}"));
    flow.run("[1, 2, 3]");

    api.put(flow.path(), buffering("{maxCount: 2}"));
    assertThat(flow.run("[4, 5]").outputs("v")).containsExactly(json("[1, 2]"), json("[3, 4]"));

    api.put(flow.path(), Workflow.manual());
    assertThat(api.get(flow.path() + "/buffers").at("/items/0/removed").asBoolean()).isTrue();
    api.raw().post(flow.path() + "/buffers/b/flush", "{}").expect(409);

    api.put(flow.path(), buffering("{}"));
    assertThat(flush(flow).outputs("v")).containsExactly(json("[5]"));
  }

  @Test
  void aFlushGoesThroughTheLiveVersionAndNotADraft() {
    Flow flow = api.save(buffering("{}")).activate();
    flow.run("1");
    api.put(
        flow.path(),
        Workflow.manual().node("b", "buffer").node("draft", "data_viewer").edges("start>b>draft"));

    assertThat(flush(flow).outputs("v")).containsExactly(json("[1]"));
  }

  @Test
  void oldItemsStartOneRunAtTheBufferWhileTheWorkflowIsActive() throws InterruptedException {
    Flow flow = api.save(buffering("{maxAgeSeconds: 1}")).activate();

    flow.run("[1, 2]");
    Execution flushed = awaitRuns(flow, 2);
    assertThat(flushed.outputs("v")).containsExactly(json("[1, 2]"));
    assertThat(flushed.json().path("trigger_type").asText()).isEqualTo("buffer");

    flow.pause();
    flow.run("3");
    Thread.sleep(2500); // Long enough for a flush that must not come.
    assertThat(state(flow).path("items")).isEqualTo(json("[3]"));

    flow.activate();
    assertThat(awaitRuns(flow, 4).outputs("v")).containsExactly(json("[3]"));
  }

  @Test
  void parallelRunsAndFlushesLoseDoubleAndReorderNothing() {
    Flow flow = api.save(buffering("{maxCount: 7}"));
    List<JsonNode> batches = new CopyOnWriteArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(SENDERS);
    closeAfter(threads::shutdownNow);

    IntStream.range(0, SENDERS)
        .mapToObj(sender -> CompletableFuture.runAsync(() -> send(flow, sender, batches), threads))
        .toList()
        .forEach(CompletableFuture::join);
    batches.addAll(flush(flow).outputs("v"));

    assertThat(batches).allMatch(batch -> batch.size() <= 7);
    assertThat(countInOrder(batches)).hasSize(SENDERS).containsOnly(RUNS_EACH * ITEMS_A_RUN);
  }

  @Test
  void queuedRunsTakeTurnsAtTheBufferToo() {
    Flow flow = api.save(buffering("{maxCount: 1000}"));
    ExecutorService threads = Executors.newFixedThreadPool(SENDERS);
    closeAfter(threads::shutdownNow);

    IntStream.range(0, 120)
        .mapToObj(n -> CompletableFuture.runAsync(() -> flow.start(List.of(n, n, n)), threads))
        .toList()
        .forEach(CompletableFuture::join);
    eventually(
        () -> flow.executions("status=success").path("total").asInt(), total -> total == 120);

    assertThat(flush(flow).outputs("v").get(0).valueStream().map(JsonNode::asInt).sorted())
        .containsExactlyElementsOf(IntStream.range(0, 360).mapToObj(n -> n / 3).toList());
  }

  private void send(Flow flow, int sender, List<JsonNode> batches) {
    for (int run = 0; run < RUNS_EACH; run++) {
      List<Reading> readings =
          IntStream.range(run * ITEMS_A_RUN, (run + 1) * ITEMS_A_RUN)
              .mapToObj(number -> new Reading(sender, number))
              .toList();
      batches.addAll(flow.run(readings).assertStatus("success").outputs("v"));
      if (run == sender) {
        batches.addAll(flush(flow).outputs("v"));
      }
    }
  }

  /** Lines the batches up so that each sender's numbers count up from 0, and gives the counts. */
  private static int[] countInOrder(List<JsonNode> batches) {
    List<JsonNode> left = new ArrayList<>(batches);
    int[] next = new int[SENDERS];
    while (!left.isEmpty()) {
      JsonNode batch =
          left.stream()
              .filter(one -> continues(one, next.clone()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new AssertionError(
                          "No batch follows " + Arrays.toString(next) + " in " + left));
      batch.forEach(item -> next[item.path("sender").asInt()]++);
      left.remove(batch);
    }
    return next;
  }

  private static boolean continues(JsonNode batch, int[] next) {
    return batch
        .valueStream()
        .allMatch(item -> item.path("number").asInt() == next[item.path("sender").asInt()]++);
  }
}
