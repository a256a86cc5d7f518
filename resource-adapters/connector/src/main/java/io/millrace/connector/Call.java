package io.millrace.connector;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Services;
import java.time.Duration;
import java.util.Optional;

/** One use of a link. */
public interface Call<C> extends Services {
  C config();

  /** Until the caller's timeout. */
  Duration timeLeft();

  /** The node that calls; none for a test through the API. */
  Optional<NodeContext> node();

  /**
   * Call this as the last thing before an unrepeatable write leaves. It returns once the target and
   * value are on record, and throws where the write must not be sent.
   */
  void beginWrite(JsonNode targetAndValue);
}
