package io.millrace.core.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Data that stands in for a run's.
 *
 * @param outputs of other nodes, by id
 * @param labels of those nodes, by id
 */
public record Sample(
    @Nullable JsonNode input,
    @Nullable JsonNode trigger,
    ObjectNode outputs,
    Map<String, String> labels,
    ObjectNode variables,
    @Nullable JsonNode item,
    @Nullable JsonNode loop,
    ObjectNode meta) {

  Sample labelled(Map<String, String> byId) {
    return new Sample(input, trigger, outputs, byId, variables, item, loop, meta);
  }
}
