package io.millrace.nodes.buffer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.json.Json;
import io.millrace.core.node.ItemQueue;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Cuts what a queue holds and what arrives into batches, item by item. It serves one run. */
final class Batcher {
  private final ItemQueue queue;
  private final Limits limits;
  private final boolean sliding;
  private final ArrayNode batches = Json.array();
  private final Deque<Item> window = new ArrayDeque<>();
  private long windowBytes;

  Batcher(ItemQueue queue, Limits limits, boolean sliding) {
    this.queue = queue;
    this.limits = limits;
    this.sliding = sliding;
  }

  /** Gives the batches that became full. An item above the byte limit is a batch of its own. */
  ArrayNode add(List<Item> arrived, Instant now) {
    List<Item> fitting = arrived.stream().filter(item -> !limits.exceededBy(item)).toList();
    int held = queue.count();
    long bytes = queue.bytes() + fitting.stream().mapToLong(Item::bytes).sum();
    // Most runs only add. Reading what is held each time would make filling a batch quadratic.
    boolean readsQueue = !fitting.isEmpty() && limits.reachedBy(held + fitting.size(), bytes);
    if (readsQueue) {
      readQueue();
    }
    for (Item item : arrived) {
      if (limits.exceededBy(item)) {
        batches.addArray().add(item.value());
      } else {
        push(item);
        giveOutIfFull();
      }
    }
    int added = Math.min(window.size(), fitting.size());
    int stillHeld = readsQueue ? window.size() - added : held;
    if (stillHeld < held) {
      queue.removeOldest(held - stillHeld);
    }
    if (added > 0) {
      queue.append(window.stream().skip(window.size() - added).map(Item::value).toList(), now);
    }
    return batches;
  }

  /** Gives all that is held, and leaves the queue empty. */
  ArrayNode flush() {
    int held = queue.count();
    if (held > 0) {
      readQueue();
      queue.removeOldest(held);
    }
    if (!window.isEmpty()) {
      giveOutWindow();
    }
    return batches;
  }

  /** What is held can fill batches by itself, where the limits have shrunk since it came. */
  private void readQueue() {
    for (JsonNode value : queue.items()) {
      push(Item.of(value));
      if (!sliding) {
        giveOutIfFull();
      }
    }
  }

  private void push(Item item) {
    window.addLast(item);
    windowBytes += item.bytes();
    while (sliding
        && limits.reachedBy(window.size() - 1, windowBytes - window.getFirst().bytes())) {
      windowBytes -= window.removeFirst().bytes();
    }
  }

  private void giveOutIfFull() {
    if (!limits.reachedBy(window.size(), windowBytes)) {
      return;
    }
    giveOutWindow();
    if (!sliding) {
      window.clear();
      windowBytes = 0;
    }
  }

  private void giveOutWindow() {
    ArrayNode batch = batches.addArray();
    window.forEach(item -> batch.add(item.value()));
  }
}
