package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Link;
import io.millrace.connector.Operation;
import io.millrace.connector.Subscription;
import io.millrace.connector.pool.Health;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The server's connections, as nodes and triggers reach them. No method asks the database. */
public interface Connections {
  Optional<Profile> find(String id);

  /** The connection, or a {@code CONFIG_ERROR}. */
  default Profile require(String id) {
    return find(id)
        .orElseThrow(
            () ->
                new NodeFailure(ErrorCode.CONFIG_ERROR, "There is no connection '%s'".formatted(id))
                    .certain());
  }

  /** Runs a saved function, completed by {@code params}, and returns its data. */
  JsonNode call(Profile profile, SavedFunction function, JsonNode params, Caller caller);

  /** Runs an operation that changes nothing. */
  JsonNode read(Profile profile, Operation<Record, Link> operation, Caller caller);

  /**
   * Hands a feed's events to the listener until closed: across lost links, and across changes of
   * the connection, after which {@code feed} is asked again.
   */
  Subscription subscribe(
      String connectionId, Function<Profile, Record> feed, Consumer<JsonNode> listener);

  /** The same for a saved function. */
  default Subscription subscribe(
      String connectionId, String functionId, Consumer<JsonNode> listener) {
    return subscribe(
        connectionId,
        profile -> profile.function(functionId).bind(Json.object(), new InputScope(Json.object())),
        listener);
  }

  Health health(Profile profile);
}
