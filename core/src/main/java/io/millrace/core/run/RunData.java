package io.millrace.core.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.Step;
import io.millrace.core.json.Json;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the nodes of a run have produced so far, for those that follow. */
final class RunData {
  private final Workflow workflow;
  private final Execution execution;
  private final @Nullable JsonNode[] outputs;
  private ObjectNode variables = Json.object();
  private JsonNode lastOutput = Json.NULL;
  private long waitedMs;
  private long loopItems;

  RunData(Workflow workflow, Execution execution) {
    this.workflow = workflow;
    this.execution = execution;
    this.outputs = new JsonNode[workflow.graph().nodes().size()];
  }

  /** A node that gave nothing forgets what it gave for the item before. */
  void take(WorkflowNode node, Step step, @Nullable JsonNode output) {
    show(node, output);
    if (step.route() != Step.Route.NONE) {
      lastOutput = requireNonNullElse(output, Json.NULL);
    }
    if (step.variables() instanceof ObjectNode changed) {
      // Copied, since an earlier output may be the very object that `{{ variables }}` gave.
      variables = Json.shallowCopy(variables).setAll(changed);
    }
    waitedMs += step.waitMs();
    if (step.loops() && output != null) {
      loopItems += output.size();
    }
  }

  /** Of all loops that have begun. */
  long loopItems() {
    return loopItems;
  }

  void show(WorkflowNode node, @Nullable JsonNode output) {
    outputs[node.index()] = output;
  }

  Workflow workflow() {
    return workflow;
  }

  Execution execution() {
    return execution;
  }

  JsonNode output(String idOrLabel) {
    return workflow
        .nodeByIdOrLabel(idOrLabel)
        .map(node -> outputs[node.index()])
        .orElse(MissingNode.getInstance());
  }

  List<String> idsWithOutput() {
    return workflow.graph().nodes().stream()
        .filter(node -> outputs[node.index()] != null)
        .map(WorkflowNode::id)
        .toList();
  }

  JsonNode variables() {
    return variables;
  }

  JsonNode lastOutput() {
    return lastOutput;
  }

  /** How old the run's data is. Waits that its author asked for do not count. */
  Duration ageAt(Instant now) {
    return Duration.between(execution.createdAt(), now).minusMillis(waitedMs);
  }
}
