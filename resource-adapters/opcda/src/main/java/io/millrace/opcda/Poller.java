package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.items.ItemEvents;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openscada.opc.dcom.da.OPCDATASOURCE;

/** Reads a group's cache until closed or lost, and reports what has changed. */
final class Poller implements Runnable, AutoCloseable {
  /** Keeps a request within one fragment. */
  private static final int ITEMS_PER_READ = 500;

  /** What a cache holds before the server's first scan. */
  private static final int WAITING_FOR_INITIAL_DATA = 0x20;

  private static final int GRACE_READS = 3;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Map<String, JsonNode> reported = new HashMap<>();
  private final Group group;
  private final List<Group.Item> items;
  private final Map<String, Double> thresholds;
  private final int periodMs;
  private final Consumer<JsonNode> sink;

  Poller(
      Group group,
      List<Group.Item> items,
      Map<String, Double> thresholds,
      int periodMs,
      Consumer<JsonNode> sink) {
    this.group = group;
    this.items = items;
    this.thresholds = thresholds;
    this.periodMs = periodMs;
    this.sink = sink;
  }

  @Override
  public void run() {
    try {
      long reads = 0;
      do {
        poll(reads++ < GRACE_READS);
      } while (!closed.await(periodMs, TimeUnit.MILLISECONDS));
      group.dissolve();
    } catch (IOException lost) {
      if (closed.getCount() > 0) {
        group.link().context().reportDown(String.valueOf(lost.getMessage()));
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }

  private void poll(boolean early) throws IOException {
    ObjectNode found = Json.object();
    ObjectNode changed = Json.object();
    for (int from = 0; from < items.size(); from += ITEMS_PER_READ) {
      var part = items.subList(from, Math.min(items.size(), from + ITEMS_PER_READ));
      for (JsonNode entry : group.read(part, OPCDATASOURCE.OPC_DS_CACHE)) {
        String id = entry.path("itemId").asText();
        JsonNode before = reported.get(id);
        // A cache that is still being filled is no starting value.
        boolean unfilled =
            entry.path("quality").asInt() == WAITING_FOR_INITIAL_DATA
                || (early && Group.isBad(entry));
        if (before == null ? !unfilled : hasChanged(id, before, entry)) {
          reported.put(id, entry);
          (before == null ? found : changed).set(id, entry);
        }
      }
    }
    ItemEvents.report(found, changed, sink);
  }

  private boolean hasChanged(String id, JsonNode before, JsonNode now) {
    double threshold = thresholds.getOrDefault(id, 0.0);
    if (threshold > 0
        && before.path("value").isNumber()
        && now.path("value").isNumber()
        && before.path("quality").equals(now.path("quality"))) {
      return Math.abs(now.path("value").asDouble() - before.path("value").asDouble()) > threshold;
    }
    return ItemEvents.differ(before, now);
  }
}
