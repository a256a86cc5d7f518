package io.millrace.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.UUID;

/** The reference workflow, examples/oven-message, live on a server under a path of its own. */
final class OvenMessage implements AutoCloseable {
  static final String REQUEST = "{\"line\":\"A\",\"raw\":853}";
  private static final String MESSAGE = "Line A at 85.3";

  private final RunningServer server;
  private final ObjectNode document;
  private final String url;
  private final long id;
  private long answered;

  OvenMessage(RunningServer server) throws IOException {
    this.server = server;
    String path = "bench-" + UUID.randomUUID();
    document =
        (ObjectNode)
            Json.parse(
                Files.readAllBytes(Host.home().resolve("examples/oven-message/workflow.json")));
    document.withObject("/nodes/0/data").put("path", path).put("auth", "none");
    url = server.url() + "/hooks/" + path;
    id = server.activate(document);
  }

  long id() {
    return id;
  }

  long answered() {
    return answered;
  }

  Wrk.Load load(int connections, Duration length) throws IOException {
    Wrk.Load load = Wrk.post(url, REQUEST, connections, length);
    answered += load.requests();
    return load;
  }

  void keepAtMost(long runs) {
    document.withObjectProperty("metadata").put("max_runs", runs);
    server.call("PUT", "/workflows/" + id, document);
    server.call("POST", "/workflows/" + id + "/activate", null);
  }

  /** Throws unless each answer has its run on record, and the newest gave the right message. */
  void requireAllOnRecord() {
    JsonNode stored = server.call("GET", "/executions?limit=1&status=success&workflow=" + id, null);
    JsonNode newest = server.call("GET", "/executions/" + stored.at("/items/0/id").asLong(), null);
    if (stored.path("total").asLong() < answered
        || !newest.at("/output/message").asText().equals(MESSAGE)) {
      throw new IllegalStateException(
          "Of %d runs answered, the record holds %s and last %s"
              .formatted(answered, stored.path("total"), newest));
    }
  }

  @Override
  public void close() {
    server.call("DELETE", "/workflows/" + id, null);
  }
}
