package io.millrace.ejb.retention;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.audit.AuditRetention;
import io.millrace.ejb.credentials.AccessLogRetention;
import io.millrace.ejb.jms.DeadLetterRetention;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.workflows.WorkflowEntity;
import io.millrace.ejb.workflows.WorkflowStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells how long things are kept: by the server's settings, and by each workflow's own. */
@ApplicationScoped
public class RetentionReport {
  @Inject private Retention runs;
  @Inject private AuditRetention audit;
  @Inject private AccessLogRetention credentialUses;
  @Inject private DeadLetterRetention deadLetters;
  @Inject private WorkflowStore workflows;

  public JsonNode settings() {
    return runs.settings()
        .put("auditDays", audit.days())
        .put("credentialDays", credentialUses.days())
        .put("deadLetterDays", deadLetters.days());
  }

  public Page<JsonNode> workflows(@Nullable String search, Page.Window window) {
    String wanted = requireNonNullElse(search, "").toLowerCase(Locale.ROOT);
    List<WorkflowEntity> found =
        workflows.all().stream()
            .filter(workflow -> workflow.title().toLowerCase(Locale.ROOT).contains(wanted))
            .toList();
    return window.of(found).map(this::describe);
  }

  private JsonNode describe(WorkflowEntity workflow) {
    ObjectNode inForce = rules(workflow, Retention.versionThatCounts(workflow));
    boolean pending = !inForce.equals(rules(workflow, workflow.latestVersion()));
    return Json.object()
        .put("id", workflow.id())
        .put("title", workflow.title())
        .put("pending", pending)
        .setAll(inForce);
  }

  private ObjectNode rules(WorkflowEntity workflow, int version) {
    WorkflowOptions options =
        WorkflowOptions.of(workflows.version(workflow.id(), version).document());
    return Json.object()
        .put("days", options.retentionDays())
        .put("maxRuns", options.maxRuns())
        .put("history", ConfigBinder.nameOf(options.history()));
  }
}
