package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.expression.Scope;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One attempt of one node: its data, and its only way to the run and the server. */
public interface NodeContext extends Scope, Services {
  String nodeId();

  /** One per incoming edge, in document order. */
  List<Delivery> deliveries();

  boolean isConnected(String handle);

  Instant now();

  /** Until the node's timeout. Calls that ignore interrupts must not wait longer. */
  Duration timeLeft();

  /** The same on each attempt at this node and loop item, also after a crash or a resume. */
  String idempotencyKey();

  /** Takes effect if the node succeeds. */
  void setVariable(String name, JsonNode value);

  void log(LogLevel level, String message, @Nullable JsonNode details);

  /**
   * Call this as the last thing before a write leaves, with the link already held. It returns once
   * the resolved target and value are in the journal, and throws where the write must not be sent.
   * After an outage the node may then be run afresh, so all that comes before must be repeatable.
   */
  void beginWrite(JsonNode targetAndValue);
}
