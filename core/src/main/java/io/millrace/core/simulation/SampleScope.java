package io.millrace.core.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.millrace.core.expression.Scope;
import io.millrace.core.json.Json;
import io.millrace.core.node.LoopItem;
import java.util.List;
import java.util.Map;

/** What templates see of a {@link Sample}. */
abstract class SampleScope implements Scope {
  private final Sample sample;

  SampleScope(Sample sample) {
    this.sample = sample;
  }

  @Override
  public JsonNode input() {
    return requireNonNullElse(sample.input(), Json.object());
  }

  @Override
  public JsonNode trigger() {
    return requireNonNullElse(sample.trigger(), Json.object());
  }

  @Override
  public JsonNode node(String idOrLabel) {
    if (sample.outputs().has(idOrLabel)) {
      return sample.outputs().path(idOrLabel);
    }
    return sample.labels().entrySet().stream()
        .filter(labelled -> labelled.getValue().equals(idOrLabel))
        .findFirst()
        .map(labelled -> sample.outputs().path(labelled.getKey()))
        .orElse(MissingNode.getInstance());
  }

  @Override
  public List<String> nodeIds() {
    return sample.outputs().propertyStream().map(Map.Entry::getKey).toList();
  }

  @Override
  public JsonNode variables() {
    return sample.variables();
  }

  /** An input that a For Each gave out brings its own item and position. */
  @Override
  public JsonNode item() {
    return requireNonNullElse(sample.item(), LoopItem.itemIn(input()));
  }

  @Override
  public JsonNode loop() {
    return requireNonNullElse(sample.loop(), LoopItem.positionIn(input()));
  }

  @Override
  public JsonNode meta() {
    return sample.meta();
  }

  @Override
  public JsonNode facts() {
    return Json.object();
  }
}
