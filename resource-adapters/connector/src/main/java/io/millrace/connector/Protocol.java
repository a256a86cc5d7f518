package io.millrace.connector;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.points.PointNotation;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A kind of connection. Implementations carry {@link ConnectionType} and {@code Doc}, live in their
 * resource adapter, are listed as a service of this interface, and keep no state.
 *
 * @param <C> the record that a connection's {@code config} is read into
 * @param <L> its open link
 */
public interface Protocol<C extends Record, L extends Link> {
  /** The records that carry {@link FunctionType}. */
  List<Class<? extends Record>> functions();

  Endpoint endpoint(C config);

  /** Connects, within the configuration's own timeout. */
  L open(C config, LinkContext context) throws IOException;

  /** Ends the threads that its library shares among links. The adapter has closed those. */
  default void stop() {}

  /** Connections to one endpoint share their links where this is equal. */
  default Object linkSettings(C config) {
    return config;
  }

  /** Tests an open link with a harmless request, and tells what it learned. */
  default JsonNode probe(L link, Call<C> call) throws IOException {
    return Json.object();
  }

  /** The reads of a parallel Read Group that can share requests. The others run one by one. */
  default List<JointRead<C, L>> join(C config, List<Operation<C, L>> reads) {
    return List.of();
  }

  /** How a row of a point list becomes a function, where this protocol imports them. */
  default Optional<PointNotation> points() {
    return Optional.empty();
  }
}
