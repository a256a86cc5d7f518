package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A node's queue in memory. */
public final class MemoryQueue implements ItemQueue {
  private record Held(JsonNode item, int bytes, Instant addedAt) {}

  private final Deque<Held> held = new ArrayDeque<>();

  public MemoryQueue copy() {
    MemoryQueue copy = new MemoryQueue();
    copy.held.addAll(held);
    return copy;
  }

  @Override
  public int count() {
    return held.size();
  }

  @Override
  public long bytes() {
    return held.stream().mapToLong(Held::bytes).sum();
  }

  @Override
  public Optional<Instant> oldestAddedAt() {
    return held.stream().findFirst().map(Held::addedAt);
  }

  @Override
  public List<JsonNode> items() {
    return held.stream().map(Held::item).toList();
  }

  @Override
  public void append(List<JsonNode> items, Instant now) {
    items.forEach(item -> held.add(new Held(item, Json.bytes(item).length, now)));
  }

  @Override
  public void removeOldest(int count) {
    for (int i = 0; i < count; i++) {
      held.remove();
    }
  }
}
