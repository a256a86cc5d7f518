package io.millrace.nodes.buffer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Label;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.node.Loop;
import io.millrace.core.node.LoopItem;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.QueueKeeper;
import io.millrace.nodes.compare.Numbers;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@NodeType(id = "buffer", title = "Buffer", group = "Data", handles = Buffer.OUT)
@Doc(
    """
    Holds items in the database from run to run, and gives them out as a list when a batch is full. \
    An input that is a list counts as its items. What follows runs once for each batch, and is \
    skipped when there is none.""")
@Example(
    title = "Batches of three, with one item left for the next run",
    config =
        """
        {"maxCount": 3}""",
    input = "[1, 2, 3, 4, 5, 6, 7]",
    output = "[[1, 2, 3], [4, 5, 6]]")
@Example(
    title = "The last three readings, for a moving average",
    config =
        """
        {"mode": "sliding", "maxCount": 3}""",
    input = "[20.5, 21, 22.5, 22]",
    output = "[[20.5, 21, 22.5], [21, 22.5, 22]]")
@Example(
    title = "A large item goes ahead alone",
    config =
        """
        {"maxBytes": 16, "overflow": "passthrough"}""",
    input =
        """
        ["ok", "coolant pressure is falling"]""",
    output =
        """
        [["coolant pressure is falling"]]""")
public final class Buffer implements Loop<Buffer.Config>, QueueKeeper<Buffer.Config> {
  static final String OUT = "out";

  public enum Overflow {
    REJECT,
    PASSTHROUGH,
    EMIT_SOLO
  }

  public enum Mode {
    COLLECT,
    SLIDING
  }

  /** Why a run starts at a Buffer. */
  public enum FlushReason {
    AGE,
    REQUEST;

    /** The payload of such a run. */
    public ObjectNode payload() {
      return Json.object().put("flush", ConfigBinder.nameOf(this));
    }
  }

  public record Config(
      @Doc("A batch is full with this many items.")
          @Default("100")
          @Min(1)
          @Max(10_000)
          @Label("Items in a batch")
          int maxCount,
      @Doc("A batch is also full once its items have this many bytes as JSON. 0 turns that off.")
          @Default("0")
          @Min(0)
          @Max(25 * 1024 * 1024)
          @Advanced
          int maxBytes,
      @Doc(
              "For one item that is larger than `maxBytes`: `reject` fails the node and takes none of the input. `passthrough` and `emitSolo` both give the item out at once, as a batch of one.")
          @Default("reject")
          @Advanced
          Overflow overflow,
      @Doc(
              "`collect` starts afresh after each batch. `sliding` keeps the window, and once it is full gives it out for each new item.")
          @Default("collect")
          Mode mode,
      @Doc("An expression or a path that gives the batch size, in place of `maxCount`.") @Advanced
          @Nullable SizeField sizeField,
      @Doc("The most that `sizeField` can ask for.") @Default("500") @Min(1) @Max(500) @Advanced
          int maxSize,
      @Doc(
              "All that is held is given out when its oldest item is this old, while the workflow is active. 0 turns that off.")
          @Default("0")
          @Min(0)
          @Label("Give out after (s)")
          int maxAgeSeconds) {

    /** When an item that was added at the given time must leave, if ever. */
    public Optional<Instant> dueAt(Instant addedAt) {
      return maxAgeSeconds == 0
          ? Optional.empty()
          : Optional.of(addedAt.plusSeconds(maxAgeSeconds));
    }

    Optional<Template> dynamicSize() {
      return Optional.ofNullable(sizeField).map(SizeField::template);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context, ItemQueue queue) {
    int count =
        config
            .dynamicSize()
            .map(
                size ->
                    Numbers.requireWhole(
                        size.source(), size.evaluate(context), 1, config.maxSize()))
            .orElse(config.maxCount());
    Limits limits = new Limits(count, config.maxBytes());
    JsonNode input = LoopItem.unwrap(context.input());
    List<Item> arrived =
        (input.isArray() ? input.valueStream() : Stream.of(input)).map(Item::of).toList();
    if (config.overflow() == Overflow.REJECT) {
      arrived.forEach(item -> requireFit(item, limits));
    }
    return outcome(
        new Batcher(queue, limits, config.mode() == Mode.SLIDING).add(arrived, context.now()),
        queue);
  }

  private static void requireFit(Item item, Limits limits) {
    if (limits.exceededBy(item)) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "An item of %d bytes exceeds maxBytes (%d), so none of this input was buffered: %s"
              .formatted(item.bytes(), limits.bytes(), Json.preview(item.value())));
    }
  }

  @Override
  public Outcome flush(Config config, NodeContext context, ItemQueue queue) {
    // Since the timer looked, another run may have taken the old items and left young ones.
    boolean due =
        queue
            .oldestAddedAt()
            .flatMap(config::dueAt)
            .filter(at -> !at.isAfter(context.now()))
            .isPresent();
    if (!due && context.input().equals(FlushReason.AGE.payload())) {
      return outcome(Json.array(), queue);
    }
    int count = config.dynamicSize().isPresent() ? config.maxSize() : config.maxCount();
    Limits limits = new Limits(count, config.maxBytes());
    return outcome(new Batcher(queue, limits, config.mode() == Mode.SLIDING).flush(), queue);
  }

  private static Outcome outcome(ArrayNode batches, ItemQueue queue) {
    return Outcome.each(batches)
        .withMetadata(
            Json.object()
                .put("batchCount", batches.size())
                .put("bufferCount", queue.count())
                .put("totalBytes", queue.bytes())
                .put("processed_by", "buffer"));
  }

  @Override
  public boolean describesItems() {
    return false;
  }

  @Override
  public String resolveHandle(Config config, String written) {
    return written.equals(Handles.OUTPUT) ? OUT : written;
  }
}
