package io.millrace.connector.pool;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a connection has fared since its configuration was saved or the server started.
 *
 * @param latencyMs how long the latest answered call took, once it had its link
 * @param linksOpened more than the connection's limit means that links were lost or went idle
 */
public record Health(
    State state,
    @Nullable String lastError,
    @Nullable Instant lastErrorAt,
    @Nullable Instant lastSuccessAt,
    @Nullable Double latencyMs,
    long calls,
    long failures,
    long linksOpened) {

  public static final Health UNUSED = new Health(State.UNKNOWN, null, null, null, null, 0, 0, 0);

  /** Whether the device answered when it was last asked. A refusal is an answer. */
  public enum State {
    @JsonProperty("unknown")
    UNKNOWN,
    @JsonProperty("up")
    UP,
    @JsonProperty("down")
    DOWN
  }
}
