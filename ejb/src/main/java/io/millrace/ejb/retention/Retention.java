package io.millrace.ejb.retention;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.ejb.support.Timers;
import io.millrace.ejb.workflows.WorkflowEntity;
import io.millrace.ejb.workflows.WorkflowStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Prunes finished runs by age and count. A run that is unfinished or waits for a person stays. */
@ApplicationScoped
public class Retention {
  @Inject
  @ConfigProperty(name = "millrace.retention.days", defaultValue = "30")
  private int defaultDays;

  @Inject
  @ConfigProperty(name = "millrace.retention.runs", defaultValue = "2000000")
  private long defaultMaxRuns;

  @Inject
  @ConfigProperty(
      name = "millrace.retention.interval.seconds",
      defaultValue = SettingDefaults.RETENTION_INTERVAL_SECONDS)
  private int intervalSeconds;

  @Inject
  @ConfigProperty(name = "millrace.retention.events.days", defaultValue = "90")
  private int eventDays;

  @Inject private WorkflowStore workflows;
  @Inject private Pruner pruner;
  @Inject private Timers timers;
  @Inject private Membership membership;

  private volatile boolean stopping;

  public void start() {
    timers.every(
        Duration.ofSeconds(intervalSeconds),
        () -> {
          if (!membership.leads()) {
            return;
          }
          prune(null, null);
          pruner.dropDeletedWorkflows();
          boolean more = true;
          while (more && !stopping) {
            more = pruner.forgetEvents(daysAgo(eventDays));
          }
        });
  }

  void stop(@Observes Stopping event) {
    stopping = true;
  }

  /**
   * Returns how many runs were deleted.
   *
   * @param workflowId null for all workflows
   * @param days in place of each workflow's own retention, or null
   */
  public long prune(@Nullable Long workflowId, @Nullable Integer days) {
    List<WorkflowEntity> chosen =
        workflows.all().stream()
            .filter(workflow -> workflowId == null || workflow.id() == workflowId)
            .toList();
    if (workflowId != null && chosen.isEmpty()) {
      throw Refusal.notFound("workflow", workflowId);
    }
    return chosen.stream().mapToLong(workflow -> pruneOne(workflow, days)).sum();
  }

  ObjectNode settings() {
    return Json.object()
        .put("days", defaultDays)
        .put("maxRuns", defaultMaxRuns)
        .put("eventDays", eventDays);
  }

  /** A draft must not cost the live version its history. */
  static int versionThatCounts(WorkflowEntity workflow) {
    return requireNonNullElse(workflow.liveVersion(), workflow.latestVersion());
  }

  private long pruneOne(WorkflowEntity workflow, @Nullable Integer days) {
    int version = versionThatCounts(workflow);
    WorkflowOptions options =
        WorkflowOptions.of(workflows.version(workflow.id(), version).document());
    Instant finishedBefore =
        daysAgo(requireNonNullElse(days, requireNonNullElse(options.retentionDays(), defaultDays)));
    long upToId =
        pruner.newestBeyond(workflow.id(), requireNonNullElse(options.maxRuns(), defaultMaxRuns));

    long deleted = 0;
    Pruner.Batch batch = new Pruner.Batch(0, Long.MIN_VALUE, true);
    while (batch.more() && !stopping) {
      batch = pruner.prune(workflow.id(), batch.lastId(), finishedBefore, upToId);
      deleted += batch.deleted();
    }
    return deleted;
  }

  private static Instant daysAgo(int days) {
    return Instant.now().minus(Duration.ofDays(days));
  }
}
