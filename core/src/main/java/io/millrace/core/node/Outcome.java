package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a node gives out.
 *
 * @param handle the output that it leaves by; null for the node's first
 * @param metadata what the node decided, for its record and the next node's {@code $meta}
 * @param delay how long the run waits before it goes on
 */
public record Outcome(
    @Nullable String handle, JsonNode payload, @Nullable ObjectNode metadata, Duration delay) {

  public static Outcome of(JsonNode payload) {
    return new Outcome(null, payload, null, Duration.ZERO);
  }

  public static Outcome to(String handle, JsonNode payload) {
    return new Outcome(handle, payload, null, Duration.ZERO);
  }

  /** For a {@link Loop}: its body runs once for each of these. */
  public static Outcome each(ArrayNode items) {
    return of(items);
  }

  public Outcome withMetadata(ObjectNode decided) {
    return new Outcome(handle, payload, decided, delay);
  }

  /**
   * The wait outlives a restart, is not part of the node's timeout, and when long holds no thread.
   */
  public Outcome after(Duration wait) {
    return new Outcome(handle, payload, metadata, wait);
  }
}
