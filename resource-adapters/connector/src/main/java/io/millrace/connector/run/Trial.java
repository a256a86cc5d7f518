package io.millrace.connector.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.ConnectionDocument;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** A person's test of a connection or a function. A failure is a result here, not an exception. */
public record Trial(Connections connections, Profile profile, String user) {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  record SavedRequest(ObjectNode params, @Default("{}") JsonNode input) {}

  record UnsavedRequest(String type, ObjectNode params, @Default("{}") JsonNode input) {}

  public JsonNode connection() {
    return outcome(
        () -> {
          long start = System.nanoTime();
          Caller caller = Caller.person(user, Json.object(), TIMEOUT);
          JsonNode data = connections.read(profile, profile.device().protocol()::probe, caller);
          return Json.object()
              .put("success", true)
              .<ObjectNode>set("data", data)
              .put("durationMs", GroupRead.millisSince(start));
        });
  }

  /** The body's {@code params} count as a node's, and its {@code input} is what templates see. */
  public JsonNode saved(SavedFunction function, JsonNode body) {
    SavedRequest request = ConfigBinder.bind(SavedRequest.class, body);
    return run(function, request.params(), request.input());
  }

  public JsonNode unsaved(JsonNode body) {
    UnsavedRequest request = ConfigBinder.bind(UnsavedRequest.class, body);
    Problems problems = new Problems();
    var entry =
        new ConnectionDocument.Entry(
            SavedFunction.UNSAVED, null, null, request.type(), request.params());
    SavedFunction function = SavedFunction.read(entry, profile.type(), problems);
    problems.throwIfAny();
    return run(requireNonNull(function), Json.object(), request.input());
  }

  /** Reads several functions at once, in as few requests as the protocol allows. */
  public JsonNode values(List<SavedFunction> functions) {
    return outcome(
        () -> {
          Caller caller = Caller.person(user, Json.object(), TIMEOUT);
          GroupRead group = new GroupRead(connections, profile, caller, false);
          functions.forEach(function -> group.add(function, Json.object()));
          ObjectNode reply = Json.object().put("success", true);
          ObjectNode values = reply.putObject("data");
          group
              .run(true)
              .forEach((index, result) -> values.set(functions.get(index).id(), shown(result)));
          return reply;
        });
  }

  private static JsonNode shown(GroupRead.Result result) {
    NodeFailure failure = result.failure();
    return failure == null
        ? Json.object().put("success", true).set("data", result.value())
        : failure.failure().packet();
  }

  private JsonNode run(SavedFunction function, JsonNode params, JsonNode input) {
    return outcome(
        () ->
            Envelope.call(
                connections, profile, function, params, Caller.person(user, input, TIMEOUT)));
  }

  private static JsonNode outcome(Supplier<JsonNode> test) {
    try {
      return test.get();
    } catch (NodeFailure failure) {
      return failure.failure().packet();
    }
  }
}
