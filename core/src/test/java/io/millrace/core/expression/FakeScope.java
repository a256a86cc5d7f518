package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A run with one member of {@code run} for each thing that a template can see. */
record FakeScope(JsonNode run, CompletableFuture<Runnable> stop) implements Scope {
  /** JSON with single quotes. */
  static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }

  static FakeScope of(String run) {
    return new FakeScope(json(run), new CompletableFuture<>());
  }

  static FakeScope withInput(JsonNode input) {
    return new FakeScope(Json.object().set("input", input), new CompletableFuture<>());
  }

  static FakeScope withInput(String input) {
    return withInput(json(input));
  }

  @Override
  public JsonNode input() {
    return run.path("input");
  }

  @Override
  public JsonNode trigger() {
    return run.path("trigger");
  }

  @Override
  public JsonNode node(String idOrLabel) {
    return run.path("nodes").path(idOrLabel);
  }

  @Override
  public List<String> nodeIds() {
    List<String> ids = new ArrayList<>();
    run.path("nodes").fieldNames().forEachRemaining(ids::add);
    return ids;
  }

  @Override
  public JsonNode variables() {
    return run.path("variables");
  }

  @Override
  public JsonNode execution() {
    return run.path("execution");
  }

  @Override
  public JsonNode item() {
    return run.path("item");
  }

  @Override
  public JsonNode loop() {
    return run.path("loop");
  }

  @Override
  public JsonNode meta() {
    return run.path("meta");
  }

  @Override
  public JsonNode facts() {
    return run.path("facts");
  }

  @Override
  public Registration onAbort(Runnable action) {
    stop.complete(action);
    return () -> {};
  }
}
