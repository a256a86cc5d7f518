package io.millrace.core.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.json.JsonSize;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.node.Loop;
import io.millrace.core.node.MemoryQueue;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.QueueKeeper;
import io.millrace.core.run.Rehearsal;
import io.millrace.core.workflow.WorkflowNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How the nodes of one simulation are run, and what was done otherwise than in a real run. */
final class DryRun implements Rehearsal {
  /** Where a node's metadata holds what was not sent, until the reply is made. */
  static final String HELD_BACK = "$heldBack";

  static final int MOST_BYTES = 16 * 1024 * 1024;

  private static final int ITEMS_PER_LOOP = 10;
  private static final int ITEMS_IN_ALL = 100;

  private final Map<String, Pin> pins;
  private final Map<String, ItemQueue> queues = new HashMap<>();
  private final Map<String, String> notes = new LinkedHashMap<>();
  private int itemsLeft = ITEMS_IN_ALL;
  private long bytesLeft = MOST_BYTES;

  DryRun(Map<String, Pin> pins) {
    this.pins = pins;
  }

  @Override
  public Outcome perform(WorkflowNode node, NodeContext context) {
    spend(context.input());
    Pin pin = pins.get(node.id());
    Outcome outcome = shortened(node, pin == null ? run(node, context) : pin.outcome());
    spend(outcome.payload());
    spend(requireNonNullElse(outcome.metadata(), Json.NULL));
    if (!outcome.delay().isZero()) {
      note(
          node.id(),
          "The wait of %d ms at '%s' was left out"
              .formatted(outcome.delay().toMillis(), node.label()));
    }
    return outcome.after(Duration.ZERO);
  }

  boolean isPinned(String nodeId) {
    return pins.containsKey(nodeId);
  }

  /** Of several notes on one subject, the first is kept. */
  void note(String subject, String text) {
    notes.putIfAbsent(subject, text);
  }

  List<String> notes() {
    return List.copyOf(notes.values());
  }

  private Outcome run(WorkflowNode node, NodeContext context) {
    if (node.configured().mayWrite()) {
      return heldBack(node, context);
    }
    return node.is(QueueKeeper.class)
        ? onEmptyQueue(node, context)
        : node.configured().run(context);
  }

  private static Outcome heldBack(WorkflowNode node, NodeContext context) {
    JsonNode write = node.configured().describeWrite(context);
    ObjectNode metadata = Json.object();
    metadata
        .putObject(HELD_BACK)
        .put(
            "message",
            write.isNull()
                ? "The node did not run, since it may write. It passed its input on; pin an output to try what follows"
                : "The write was not sent. The node passed its input on; pin an output to try what follows")
        .set("write", write);
    return Outcome.of(node.is(Loop.class) ? Json.array() : context.input()).withMetadata(metadata);
  }

  private Outcome onEmptyQueue(WorkflowNode node, NodeContext context) {
    ItemQueue queue = queues.computeIfAbsent(node.id(), id -> new MemoryQueue());
    Outcome outcome = node.configured().runWith(queue, false, context);
    String untouched =
        "'%s' began empty, and what it really holds was left alone".formatted(node.label());
    // One run seldom fills a batch, and what follows could then never be tried.
    if (outcome.payload().isEmpty() && queue.count() > 0 && Json.isNothing(context.loop())) {
      note(node.id(), untouched + ". Its batch was given out before it was full");
      return node.configured().runWith(queue, true, context);
    }
    note(node.id(), untouched);
    return outcome;
  }

  private Outcome shortened(WorkflowNode node, Outcome outcome) {
    if (!node.is(Loop.class)
        || !requireNonNullElse(outcome.handle(), node.firstHandle()).equals(node.firstHandle())) {
      return outcome;
    }
    int all = outcome.payload().size();
    int taken = Math.min(all, Math.max(1, Math.min(ITEMS_PER_LOOP, itemsLeft)));
    itemsLeft -= taken;
    if (taken == all) {
      return outcome;
    }
    note(
        "items of " + node.id(),
        "The loop '%s' ran for the first %d of its %d items".formatted(node.label(), taken, all));
    JsonNode first = Json.array().addAll(outcome.payload().valueStream().limit(taken).toList());
    return new Outcome(outcome.handle(), first, outcome.metadata(), outcome.delay());
  }

  private void spend(JsonNode value) {
    bytesLeft = JsonSize.leftAfter(value, bytesLeft);
    if (bytesLeft < 0) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "The inputs and outputs of a simulation may have %d MB in all. Try less data"
              .formatted(MOST_BYTES >> 20));
    }
  }
}
