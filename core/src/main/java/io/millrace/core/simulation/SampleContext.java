package io.millrace.core.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.NodeContext;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node's context in which the data is a sample's, and all else the engine's. */
final class SampleContext extends SampleScope implements NodeContext {
  private final NodeContext engine;
  private final List<Delivery> deliveries;

  SampleContext(Sample sample, List<Delivery> deliveries, NodeContext engine) {
    super(sample);
    this.deliveries = deliveries;
    this.engine = engine;
  }

  @Override
  public List<Delivery> deliveries() {
    return deliveries;
  }

  @Override
  public JsonNode variables() {
    return Json.shallowCopy(super.variables()).setAll(Json.shallowCopy(engine.variables()));
  }

  @Override
  public JsonNode execution() {
    return engine.execution();
  }

  @Override
  public Registration onAbort(Runnable stop) {
    return engine.onAbort(stop);
  }

  @Override
  public String nodeId() {
    return engine.nodeId();
  }

  @Override
  public boolean isConnected(String handle) {
    return engine.isConnected(handle);
  }

  @Override
  public Instant now() {
    return engine.now();
  }

  @Override
  public Duration timeLeft() {
    return engine.timeLeft();
  }

  @Override
  public String idempotencyKey() {
    return engine.idempotencyKey();
  }

  @Override
  public void setVariable(String name, JsonNode value) {
    engine.setVariable(name, value);
  }

  @Override
  public void log(LogLevel level, String message, @Nullable JsonNode details) {
    engine.log(level, message, details);
  }

  @Override
  public void beginWrite(JsonNode targetAndValue) {
    engine.beginWrite(targetAndValue);
  }

  @Override
  public <T> T service(Class<T> type) {
    return engine.service(type);
  }
}
