package io.millrace.bench.scale;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.kit.FlowKit;
import java.util.function.Predicate;

/**
 * One workflow at one size.
 *
 * @param items what the figures are divided by
 * @param isRight tests the output of the run's last node
 */
record Trial(FlowKit flow, JsonNode input, int items, Predicate<JsonNode> isRight) {}
