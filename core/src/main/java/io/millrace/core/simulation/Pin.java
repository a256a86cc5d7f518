package io.millrace.core.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Loop;
import io.millrace.core.node.Outcome;
import io.millrace.core.workflow.WorkflowNode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An output that a node gives in a simulation without running. Without a handle, by its first. */
public record Pin(@Nullable JsonNode output, @Nullable String handle) {
  void check(WorkflowNode node, Problems problems) {
    if (handle != null && !handle.equals(Handles.ERROR) && !node.handles().contains(handle)) {
      problems.add("handle", "must be one of " + String.join(", ", node.handles()));
    }
    boolean givesItems =
        node.is(Loop.class) && (handle == null || handle.equals(node.firstHandle()));
    if (givesItems && !outcome().payload().isArray()) {
      problems.add("output", "must be a list, of the items or batches that the node gives out");
    }
  }

  Outcome outcome() {
    return new Outcome(handle, requireNonNullElse(output, Json.NULL), null, Duration.ZERO);
  }
}
