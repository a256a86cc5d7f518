package io.millrace.ejb.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.workflows.WorkflowEntity;
import java.util.Objects;

/** A workflow, with the stored document of its latest version. */
record StoredWorkflow(WorkflowEntity entity, JsonNode document) {
  boolean isLatestLive() {
    return Objects.equals(entity.liveVersion(), entity.latestVersion());
  }
}
