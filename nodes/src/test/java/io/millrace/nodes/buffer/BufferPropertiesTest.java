package io.millrace.nodes.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.MemoryJournal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Items are the numbers from 0, so any loss, double or change of order shows. */
@PropertyDefaults(tries = 200)
class BufferPropertiesTest {
  private static final class Feed {
    final FlowKit flow = FlowKit.of(new Buffer()).edges("start>b b:out>v");
    final List<List<Integer>> batches = new ArrayList<>();
    int sent;

    Feed configure(String config) {
      flow.node("b", "buffer", config);
      return this;
    }

    List<Integer> next(int count) {
      sent += count;
      return IntStream.range(sent - count, sent).boxed().toList();
    }

    List<List<Integer>> take(FlowResult run) {
      var given =
          run.assertSuccess()
              .outputs("v")
              .valueStream()
              .map(batch -> batch.valueStream().map(JsonNode::asInt).toList())
              .toList();
      batches.addAll(given);
      return given;
    }

    List<List<Integer>> send(int count) {
      return take(flow.run(next(count)));
    }

    void assertAllCameOutInOrder() {
      take(flow.runFrom("b", Buffer.FlushReason.REQUEST.payload()));
      assertThat(batches.stream().flatMap(List::stream))
          .containsExactlyElementsOf(IntStream.range(0, sent).boxed().toList());
    }
  }

  @Property(seed = "1")
  void batchesDoNotDependOnHowItemsArrive(
      @ForAll @Size(max = 12) List<@IntRange(max = 20) Integer> chunks,
      @ForAll @IntRange(min = 1, max = 12) int maxCount,
      @ForAll @IntRange(min = 3, max = 30) int maxBytes,
      @ForAll boolean sliding) {
    String config =
        "{maxCount: %d, maxBytes: %d, mode: '%s'}"
            .formatted(maxCount, maxBytes, sliding ? "sliding" : "collect");
    Feed chunked = new Feed().configure(config);
    chunks.forEach(chunked::send);

    assertThat(chunked.batches).isEqualTo(new Feed().configure(config).send(chunked.sent));
    for (List<Integer> batch : chunked.batches) {
      int bytes = batch.stream().mapToInt(item -> item.toString().length()).sum();
      assertThat(batch.size() == maxCount || (batch.size() < maxCount && bytes >= maxBytes))
          .isTrue();
      assertThat(bytes - batch.get(sliding ? 0 : batch.size() - 1).toString().length())
          .isLessThan(maxBytes);
    }
    if (!sliding) {
      chunked.assertAllCameOutInOrder();
    }
  }

  @Property(seed = "2")
  void nothingIsLostDoubledOrReorderedWhileTheLimitChanges(
      @ForAll @Size(min = 1, max = 15) List<@IntRange(max = 99) Integer> steps) {
    Feed feed = new Feed();
    for (int step : steps) {
      int maxCount = step / 10 + 1;
      assertThat(feed.configure("{maxCount: %d}".formatted(maxCount)).send(step % 10))
          .allMatch(batch -> batch.size() == maxCount);
    }
    feed.assertAllCameOutInOrder();
  }

  @Property(seed = "3")
  void eachSlidingWindowIsTheLatestItems(
      @ForAll @Size(max = 10) List<@IntRange(max = 8) Integer> chunks,
      @ForAll @IntRange(min = 1, max = 6) int size) {
    Feed feed = new Feed().configure("{mode: 'sliding', maxCount: %d}".formatted(size));
    chunks.forEach(feed::send);

    assertThat(feed.batches)
        .isEqualTo(
            IntStream.rangeClosed(0, feed.sent - size)
                .mapToObj(first -> IntStream.range(first, first + size).boxed().toList())
                .toList());
  }

  @Property(seed = "4")
  void aCrashAtTheBuffersCommitLosesAndDoublesNothing(
      @ForAll @Size(max = 8) List<@IntRange(min = 1, max = 8) Integer> chunks,
      @ForAll boolean afterStoring) {
    Feed feed = new Feed().configure("{maxCount: 3}");
    for (int chunk : chunks) {
      long id = feed.flow.admit("start", feed.next(chunk));
      feed.flow.journal().crashAtCommit(1, afterStoring);
      assertThatThrownBy(() -> feed.flow.finish(id)).isInstanceOf(MemoryJournal.Crash.class);
      feed.take(feed.flow.finish(id));
    }
    feed.assertAllCameOutInOrder();
  }
}
