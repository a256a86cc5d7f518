package io.millrace.system.buffers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Workflow;

/** Workflows with the Buffer "b", whose batches go to the viewer "v". */
final class BufferFlows {
  private BufferFlows() {}

  static Workflow buffering(String config) {
    return Workflow.manual()
        .node("b", "buffer", config)
        .node("v", "data_viewer")
        .edges("start>b:out>v");
  }

  static JsonNode state(Flow flow) {
    return flow.api().get(flow.path() + "/buffers/b");
  }

  /** Waits until the workflow has this many runs and all have succeeded, and gives the newest. */
  static Execution awaitRuns(Flow flow, int count) {
    Eventually.eventually(
        () -> assertThat(flow.executions("status=success").path("total").asInt()).isEqualTo(count));
    assertThat(flow.executions("").path("total").asInt()).isEqualTo(count);
    return flow.awaitExecution("success");
  }
}
