package io.millrace.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.nodes.mqtt.EdgeStore;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/** The store of a single edge node. */
final class MemoryEdgeStore implements EdgeStore {
  private final ConcurrentSkipListMap<Long, String> messages = new ConcurrentSkipListMap<>();
  private final AtomicLong ids = new AtomicLong();
  private volatile OptionalInt bdSeq = OptionalInt.empty();

  @Override
  public OptionalInt lastBdSeq(String connectionId) {
    return bdSeq;
  }

  @Override
  public void saveBdSeq(String connectionId, int number) {
    bdSeq = OptionalInt.of(number);
  }

  @Override
  public Size size(String connectionId) {
    return new Size(
        messages.size(),
        messages.values().stream().mapToLong(text -> text.getBytes(UTF_8).length).sum());
  }

  @Override
  public void append(String connectionId, String message) {
    messages.put(ids.incrementAndGet(), message);
  }

  @Override
  public List<Stored> after(String connectionId, long id, int limit) {
    return messages.tailMap(id, false).entrySet().stream()
        .limit(limit)
        .map(entry -> new Stored(entry.getKey(), entry.getValue()))
        .toList();
  }

  @Override
  public void removeThrough(String connectionId, long id) {
    messages.headMap(id, true).clear();
  }
}
