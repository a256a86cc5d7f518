package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.JsonSize;
import io.millrace.core.workflow.WorkflowNode;

/**
 * How much one run may take of the server.
 *
 * @param outputBytes of one node's output, as JSON
 * @param loopItems of all its loops together, since nested ones multiply
 */
public record RunLimits(long outputBytes, long loopItems) {
  public static final String OUTPUT_SETTING = "millrace.limits.output.bytes";
  public static final String LOOP_SETTING = "millrace.limits.loop.items";
  public static final RunLimits DEFAULT = new RunLimits(64 * 1024 * 1024, 250_000);

  void checkOutput(WorkflowNode node, JsonNode output) {
    if (JsonSize.exceeds(output, outputBytes)) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "The output of node '%s' is larger than %d bytes (%s)"
              .formatted(node.id(), outputBytes, OUTPUT_SETTING));
    }
  }

  void checkLoop(WorkflowNode node, long itemsInAll) {
    if (itemsInAll > loopItems) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "Node '%s' would bring this run to %d loop items, and it may have %d (%s)"
              .formatted(node.id(), itemsInAll, loopItems, LOOP_SETTING));
    }
  }
}
