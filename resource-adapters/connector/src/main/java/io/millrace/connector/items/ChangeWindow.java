package io.millrace.connector.items;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Gathers the changes that follow a first one within 100 ms, and hands on each item's latest. */
public final class ChangeWindow implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(ChangeWindow.class.getName());
  private static final Duration LENGTH = Duration.ofMillis(100);
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

  /** Runs a task later, on another thread. */
  public interface Timer {
    void after(Duration delay, Runnable task);
  }

  /** A batch that its taker fails on is offered again unchanged, with the same key. */
  public record Batch(String key, List<JsonNode> values) {}

  private final Timer timer;
  private final Consumer<Batch> taker;
  private final Map<String, JsonNode> latest = new LinkedHashMap<>();
  private boolean busy;
  private volatile boolean closed;

  public ChangeWindow(Timer timer, Consumer<Batch> taker) {
    this.timer = timer;
    this.taker = taker;
  }

  public synchronized void add(Map<String, JsonNode> changes) {
    latest.putAll(changes);
    if (!busy && !closed && !latest.isEmpty()) {
      busy = true;
      timer.after(LENGTH, () -> offer(drain(), Level.WARNING));
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  private synchronized Batch drain() {
    Batch batch = new Batch(UUID.randomUUID().toString(), List.copyOf(latest.values()));
    latest.clear();
    return batch;
  }

  /** One batch at a time, so that they are taken in order. */
  private void offer(Batch batch, Level level) {
    if (closed) {
      return;
    }
    try {
      taker.accept(batch);
    } catch (RuntimeException refused) {
      LOG.log(level, "Changes of items are held until a run can start: " + refused.getMessage());
      timer.after(RETRY_PAUSE, () -> offer(batch, Level.FINE));
      return;
    }
    synchronized (this) {
      busy = false;
      add(Map.of());
    }
  }
}
