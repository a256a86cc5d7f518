package io.millrace.nodes.buffer;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.logic.ForEach;
import io.millrace.nodes.merge.MergeRecords;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BufferTest {
  private final FlowKit flow = FlowKit.of(new Buffer()).edges("start>b b:out>v");

  private void configure(String config) {
    flow.node("b", "buffer", config);
  }

  private void assertGives(Object input, String batches) {
    flow.run(input).assertSuccess().assertOutputs("v", batches);
  }

  private void assertHolds(String items) {
    assertJson(Json.of(flow.journal().queue("b").items()), items);
  }

  private FlowResult flush(Buffer.FlushReason reason) {
    return flow.runFrom("b", reason.payload()).assertSuccess();
  }

  @Test
  void limitsAreCheckedItemByItem() {
    configure("{maxCount: 3}");

    assertGives("[1, 2, 3, 4, 5, 6, 7]", "[[1, 2, 3], [4, 5, 6]]");
    flow.run("8").assertPath("start b (v)");
    assertGives("[]", "[]");
    assertGives("[[9]]", "[[7, 8, [9]]]");
    assertHolds("[]");
  }

  @Test
  void aBatchHasAHundredItemsByDefault() {
    configure("{sizeField: ''}");

    assertGives(Collections.nCopies(99, 0), "[]");
    assertThat(flow.run("0").outputs("v").get(0)).hasSize(100);
  }

  @Test
  void bytesAreThoseOfUtf8Json() {
    configure("{maxBytes: 10}");

    assertJson(
        flow.run("'°C'").record("b").get("metadata"),
        "{batchCount: 0, bufferCount: 1, totalBytes: 5, processed_by: 'buffer'}");
    assertGives("1234", "[]");
    assertGives("[1, 1234567890]", "[['°C', 1234, 1], [1234567890]]");
  }

  @Test
  void aRejectedItemLeavesTheBufferAsItWas() {
    configure("{maxBytes: 4, maxCount: 2}");
    assertGives("1", "[]");

    flow.run("[2, 12345]")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "5 bytes", "maxBytes (4)", "12345")
        .assertOutputs("v", "[]");

    assertHolds("[1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"passthrough", "emitSolo"})
  void aLargeItemPassesAloneWhileOthersGather(String overflow) {
    configure("{maxBytes: 4, maxCount: 3, overflow: '%s'}".formatted(overflow));

    assertGives("[1, 12345, 2]", "[[12345]]");
    assertGives("3", "[[1, 2, 3]]");
  }

  @Test
  void aSlidingWindowComesOutOnceItIsFull() {
    configure("{mode: 'sliding', maxCount: 3}");

    assertGives("[1, 2]", "[]");
    assertGives("3", "[[1, 2, 3]]");
    assertGives("[]", "[]");
    assertGives("[4, 5]", "[[2, 3, 4], [3, 4, 5]]");
    configure("{mode: 'sliding', maxBytes: 3}");
    assertGives("66", "[[5, 66]]");
    assertHolds("[5, 66]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"size", "{{ $input.size }}"})
  void theSizeMayComeFromTheDataUpToItsCap(String expression) {
    configure("{sizeField: '%s', maxSize: 3, maxCount: 1}".formatted(expression));

    assertGives("{size: 2}", "[]");
    assertGives("{size: '2'}", "[[{size: 2}, {size: '2'}]]");
    assertGives("{size: 99}", "[]");
    assertGives("{size: 99}", "[]");
    assertGives("{size: 99}", "[[{size: 99}, {size: 99}, {size: 99}]]");
    flow.run("{size: 0}").assertFailed(ErrorCode.VALIDATION_ERROR, "size", "at least 1, but is 0");
    flow.run("{}").assertFailed(ErrorCode.VALIDATION_ERROR, "size", "null");
    assertHolds("[]");
  }

  @Test
  void heldItemsObeyALimitThatHasShrunk() {
    configure("{maxCount: 10}");
    assertGives("[1, 2, 3, 4, 5]", "[]");

    configure("{maxCount: 2}");

    assertGives("[6, 7]", "[[1, 2], [3, 4], [5, 6]]");
    assertHolds("[7]");
  }

  @Test
  void aFlushByAgeTakesOnlyAQueueThatIsOldEnough() {
    configure("{maxAgeSeconds: 10}");
    assertGives("1", "[]");
    flow.clock().advance(Duration.ofSeconds(9));
    assertGives("2", "[]");

    flush(Buffer.FlushReason.AGE).assertOutputs("v", "[]");
    flow.clock().advance(Duration.ofSeconds(1));
    flush(Buffer.FlushReason.AGE).assertOutputs("v", "[[1, 2]]");

    assertHolds("[]");
  }

  @Test
  void aFlushOnRequestGivesAllOnce() {
    configure("{}");
    assertGives("[1, 2]", "[]");

    flush(Buffer.FlushReason.REQUEST).assertOutputs("v", "[[1, 2]]");
    flush(Buffer.FlushReason.REQUEST).assertOutputs("v", "[]");
  }

  @Test
  void inALoopItHoldsTheBareItemsAndOutputMeansOut() {
    FlowKit.of(new Buffer(), new ForEach())
        .node("loop", "for_each_node")
        .node("b", "buffer", "{maxCount: 2}")
        .edges("start>loop loop>b b:output>v")
        .run("[{id: 1}, 2, {id: 3}]")
        .assertOutputs("v", "[[{id: 1}, 2]]");
  }

  @Test
  void aMergeAfterItRunsOnceForEachBatchAlsoInAFlush() {
    FlowKit merging =
        FlowKit.of(new Buffer(), new MergeRecords())
            .node("b", "buffer", "{maxCount: 2}")
            .node("m", "merge_node", "{mergeStrategy: 'union', mergeKey: ''}")
            .edges("start>b b>x b>y x>m y>m");

    assertJson(
        Json.of(merging.run("[1, 2, 3, 4, 5]").outputs("m").findValues("data")),
        "[[1, 2], [3, 4]]");
    FlowResult flushed = merging.runFrom("b", Buffer.FlushReason.REQUEST.payload());
    assertJson(Json.of(flushed.outputs("m").findValues("data")), "[[5]]");
  }

  @Test
  void batchesOfAFailedRunGoOnWhenItIsResumed() {
    flow.node("v", "kit.fail");
    configure("{maxCount: 2}");

    FlowResult failed = flow.run("[1, 2, 3, 4, 5]").assertStatus("failed");
    assertHolds("[5]");

    flow.node("v", "kit.view");
    flow.resume(failed, null).assertSuccess().assertOutputs("v", "[[1, 2], [3, 4]]");
    assertHolds("[5]");
  }

  @ParameterizedTest
  @CsvSource({
    "maxCount, 0",
    "maxCount, 10001",
    "maxBytes, -1",
    "maxBytes, 26214401",
    "maxSize, 0",
    "maxSize, 501",
    "maxAgeSeconds, -1"
  })
  void refusesALimitOutOfRange(String field, int value) {
    NodeKit.of(new Buffer()).with(field, value).assertInvalid(field, "must be");
  }
}
