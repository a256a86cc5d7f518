package io.millrace.ejb.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.workflow.Workflow;
import io.millrace.ejb.connections.ConnectionEditor;
import io.millrace.ejb.workflows.WorkflowEntity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checked steps that bring the server in line with a folder.
 *
 * @param unsetVariables those that had no value, so that the stored secret stays
 * @param unlisted the files that would stand for what the server has beyond the folder
 */
record Plan(
    List<ConnectionStep> connections,
    List<WorkflowStep> workflows,
    List<String> unsetVariables,
    List<String> unlisted) {
  record ConnectionStep(Change change, String id, ConnectionEditor.Accepted accepted) {}

  /** The document has its secrets in plain text. */
  record WorkflowStep(
      Change change, JsonNode document, Workflow workflow, @Nullable WorkflowEntity before) {}
}
