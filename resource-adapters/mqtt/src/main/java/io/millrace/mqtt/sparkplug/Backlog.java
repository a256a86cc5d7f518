package io.millrace.mqtt.sparkplug;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.nodes.mqtt.EdgeStore;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The samples that an edge node has stored and not yet sent. One thread at a time uses it. */
final class Backlog {
  private static final int BATCH = 100;

  private final EdgeStore store;
  private final String connectionId;
  private final SparkplugConfig config;

  /** Unknown at first, and after a change that may or may not have been committed. */
  private EdgeStore.@Nullable Size size;

  Backlog(EdgeStore store, String connectionId, SparkplugConfig config) {
    this.store = store;
    this.connectionId = connectionId;
    this.config = config;
  }

  long count() {
    return size().messages();
  }

  void add(Sample sample) {
    String message = sample.toStored();
    EdgeStore.Size grown = new EdgeStore.Size(count() + 1, size().bytes() + bytesOf(message));
    if (grown.messages() > config.maxStoredMessages()
        || grown.bytes() > (long) config.maxStoredMb() << 20) {
      throw new NodeFailure(
              ErrorCode.RATE_LIMIT,
              "the store is full: %d messages wait to be sent, maxStoredMessages is %d and maxStoredMb is %d"
                  .formatted(count(), config.maxStoredMessages(), config.maxStoredMb()))
          .certain();
    }
    size = null;
    store.append(connectionId, message);
    size = grown;
  }

  void forEach(Consumer<Sample> action) {
    for (List<EdgeStore.Stored> batch = oldest();
        !batch.isEmpty();
        batch = store.after(connectionId, lastId(batch), BATCH)) {
      batch.forEach(stored -> action.accept(Sample.parse(stored.message())));
    }
  }

  List<EdgeStore.Stored> oldest() {
    List<EdgeStore.Stored> batch = store.after(connectionId, 0, BATCH);
    if (batch.isEmpty()) {
      size = new EdgeStore.Size(0, 0);
    }
    return batch;
  }

  void remove(List<EdgeStore.Stored> oldest) {
    if (!oldest.isEmpty()) {
      long bytes = oldest.stream().mapToLong(stored -> bytesOf(stored.message())).sum();
      EdgeStore.Size shrunk = new EdgeStore.Size(count() - oldest.size(), size().bytes() - bytes);
      size = null;
      store.removeThrough(connectionId, lastId(oldest));
      size = shrunk;
    }
  }

  private EdgeStore.Size size() {
    if (size == null) {
      size = store.size(connectionId);
    }
    return size;
  }

  private static long lastId(List<EdgeStore.Stored> batch) {
    return batch.get(batch.size() - 1).id();
  }

  private static long bytesOf(String message) {
    return message.getBytes(UTF_8).length;
  }
}
