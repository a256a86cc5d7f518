package io.millrace.ejb.live;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.ejb.journal.Executions;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.ejb.workflows.WorkflowStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Live views of the workflows that someone polls. They are read from the journal, which all servers
 * share. Runs that end on this server are also handed over directly, since their records may not be
 * kept.
 */
@ApplicationScoped
public class Watches {
  private final Map<Long, Watch> byWorkflow = new ConcurrentHashMap<>();

  @Inject
  @ConfigProperty(name = "millrace.environment", defaultValue = SettingDefaults.ENVIRONMENT)
  private String environment;

  @Inject private WorkflowStore workflows;
  @Inject private RecentRuns recent;
  @Inject private Executions executions;

  /** Costs one look-up where nobody watches. */
  public void ended(StoredRun run) {
    Watch watch = byWorkflow.get(run.execution().workflowId());
    if (watch == null) {
      return;
    }
    if (watch.isAbandoned()) {
      byWorkflow.remove(run.execution().workflowId(), watch);
    } else {
      watch.offer(run);
    }
  }

  /** Gives only the cursor where that is still {@code after}. */
  public JsonNode poll(long workflowId, @Nullable String after) {
    Integer liveVersion = workflows.get(workflowId).liveVersion();
    byWorkflow.values().removeIf(Watch::isAbandoned);
    Watch watch = byWorkflow.computeIfAbsent(workflowId, id -> new Watch(environment));
    String cursor =
        Integer.toHexString(watch.refresh(recent.of(workflowId), this::load))
            + "."
            + requireNonNullElse(liveVersion, 0);
    ObjectNode reply = Json.object().put("cursor", cursor).put("changed", !cursor.equals(after));
    return cursor.equals(after)
        ? reply
        : reply
            .put("active", liveVersion != null)
            .put("liveVersion", liveVersion)
            .setAll(watch.show());
  }

  private Optional<StoredRun> load(long id, boolean withRecords) {
    return withRecords
        ? executions.load(id)
        : executions
            .find(id)
            .map(row -> new StoredRun(row.execution(), row.progress(), 0, List.of(), null));
  }
}
