package io.millrace.ejb.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Execution;
import io.millrace.core.json.Json;
import io.millrace.core.node.Trigger;
import io.millrace.core.workflow.WorkflowNode;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.WorkflowVersion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event that is to start a run.
 *
 * @param node a trigger, or a node that keeps a queue and is to give out what it holds
 * @param facts further template roots, such as {@code _webhook}
 * @param plannedAt a schedule's firing; a second admission of the same is a duplicate
 */
public record Admission(
    WorkflowVersion version,
    WorkflowNode node,
    String triggerType,
    JsonNode input,
    JsonNode facts,
    @Nullable Instant plannedAt) {

  public static Admission of(WorkflowVersion version, WorkflowNode node, JsonNode input) {
    String triggerType =
        node.configured().node() instanceof Trigger<?> trigger
            ? trigger.triggerType()
            : node.type().id();
    return new Admission(version, node, triggerType, input, Json.object(), null);
  }

  public static Admission of(LiveNode<?> trigger, JsonNode input) {
    return of(trigger.version(), trigger.node(), input);
  }

  public Admission withFacts(JsonNode roots) {
    return new Admission(version, node, triggerType, input, roots, plannedAt);
  }

  public Admission plannedAt(Instant time) {
    return new Admission(version, node, triggerType, input, facts, time);
  }

  Execution toExecution(long id) {
    return new Execution(
        id,
        version.workflowId(),
        version.number(),
        node.id(),
        triggerType,
        input,
        facts,
        Instant.now(),
        plannedAt);
  }
}
