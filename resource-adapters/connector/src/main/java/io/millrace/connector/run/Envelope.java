package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeContext;
import java.time.Instant;

/** The output that every function's data comes in. */
public final class Envelope {
  private Envelope() {}

  /** Runs the function, and wraps its data. */
  public static ObjectNode call(
      Connections connections,
      Profile profile,
      SavedFunction function,
      JsonNode params,
      Caller caller) {
    long start = System.nanoTime();
    JsonNode data = connections.call(profile, function, params, caller);
    ObjectNode envelope = Json.object().put("success", true).put("functionId", function.id());
    envelope.set("data", data);
    return envelope
        .put("durationMs", GroupRead.millisSince(start))
        .put("timestamp", timestamp(caller.node().map(NodeContext::now).orElseGet(Instant::now)));
  }

  /** In UTC, to the millisecond. */
  public static String timestamp(Instant time) {
    return Instant.ofEpochMilli(time.toEpochMilli()).toString();
  }
}
