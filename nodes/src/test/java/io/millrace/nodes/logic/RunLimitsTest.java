package io.millrace.nodes.logic;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.run.RunLimits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunLimitsTest {
  private final FlowKit flow = FlowKit.installed().limits(new RunLimits(1000, 8));

  @Test
  void failsANodeWhoseOutputIsTooLarge() {
    flow.node("twice", "set", Map.of("fields", Map.of("a", "{{ text }}", "b", "{{ text }}")))
        .edges("start>twice");

    flow.run(Map.of("text", "x".repeat(400))).assertSuccess();
    flow.run(Map.of("text", "x".repeat(600)))
        .assertFailed(
            ErrorCode.VALIDATION_ERROR, "'twice'", "1000 bytes (millrace.limits.output.bytes)");
  }

  @Test
  void countsTheItemsOfNestedLoopsTogether() {
    flow.node("outer", "for_each_node")
        .node("inner", "for_each_node", Map.of("array_field", "item"))
        .node("show", "kit.view")
        .edges("start>outer outer>inner inner>show");

    flow.run(List.of(List.of(1, 2, 3), List.of(4, 5, 6))).assertSuccess();
    flow.run(List.of(List.of(1, 2, 3), List.of(4, 5, 6, 7)))
        .assertFailed(
            ErrorCode.VALIDATION_ERROR, "'inner'", "9 loop items", "millrace.limits.loop.items");
  }
}
