package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.time.Instant;

/** A node at which runs start. What listens for its events lives in the container. */
public interface Trigger<C extends Record> extends Node<C> {
  /** The {@code trigger_type} of the runs that it starts. */
  String triggerType();

  @Override
  default Outcome run(C config, NodeContext context) {
    return Outcome.of(context.input());
  }

  /** What it gives out in a simulation that was given no payload. */
  default JsonNode samplePayload(C config, Instant now) {
    return Json.object();
  }
}
