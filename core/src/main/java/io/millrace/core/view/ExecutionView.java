package io.millrace.core.view;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Payloads;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.core.workflow.WorkflowOptions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An execution as the API shows it. */
public final class ExecutionView {
  private final StoredRun run;
  private final Payloads payloads;
  private final Map<String, JsonNode> nodesById = new HashMap<>();
  private final int maxAttempts;

  /** Takes the document of the run's version, which can be read even if a node type has gone. */
  public ExecutionView(StoredRun run, JsonNode document) {
    this.run = run;
    this.payloads = new Payloads(run);
    document.path("nodes").forEach(node -> nodesById.put(node.path("id").asText(), node));
    this.maxAttempts = WorkflowOptions.of(document).maxRunAttempts();
  }

  /** The fields that a list shows, none of which needs the payloads. */
  public static ObjectNode summary(Execution execution, Progress progress, String environment) {
    Failure error = progress.error();
    Instant startedAt =
        progress.status() == ExecutionStatus.PENDING
            ? progress.startedAt()
            : requireNonNullElse(progress.startedAt(), execution.createdAt());
    Instant finishedAt = progress.finishedAt();
    return Json.object()
        .put("id", execution.id())
        .put("workflow_id", execution.workflowId())
        .put("workflow_version", Integer.toString(execution.version()))
        .put("status", progress.status().key())
        .put("trigger_type", execution.triggerType())
        .put("trigger_node_id", execution.startNodeId())
        .put("environment", environment)
        .put("retry_attempt", progress.resumes())
        .put("created_at", Times.text(execution.createdAt()))
        .put("planned_at", Times.text(execution.plannedAt()))
        .put("started_at", Times.text(startedAt))
        .put("finished_at", Times.text(finishedAt))
        .put("resumes_at", Times.text(progress.wakeAt()))
        .put(
            "duration_ms",
            startedAt == null || finishedAt == null
                ? null
                : finishedAt.toEpochMilli() - startedAt.toEpochMilli())
        .put("error_code", error == null ? null : error.code().name())
        .put("error_message", error == null ? null : error.message())
        .put("awaits_decision", progress.awaitsDecision());
  }

  public ObjectNode detail(String environment) {
    ObjectNode detail = summary(run.execution(), run.progress(), environment);
    ArrayNode records = records();
    detail.set("input_context", run.execution().input());
    detail.set("output", payloads.runOutput());
    detail.set("pending_write", run.progress().awaitsDecision() ? lastWrite() : Json.NULL);
    detail.set("context", context(detail.get("started_at"), records));
    detail.set("nodes", records);
    return detail.set("logs", Json.array().addAll(LogView.of(run, null, null)));
  }

  /** One record per node and loop item. A failure that was resumed gives way to what followed. */
  private ArrayNode records() {
    ArrayNode records = Json.array();
    List<Entry> entries = run.entries();
    boolean replacesLast = false;
    for (int position = 0; position < entries.size(); position++) {
      if (entries.get(position) instanceof Step step) {
        if (replacesLast) {
          records.remove(records.size() - 1);
        }
        records.add(record(step, position));
        replacesLast = step.route() == Step.Route.STOP;
      }
    }
    return records;
  }

  private ObjectNode record(Step step, int position) {
    JsonNode node = nodesById.getOrDefault(step.node(), Json.NULL);
    Failure error = step.error();
    Instant runEnd = run.progress().finishedAt();
    long waitEnd = step.at() + step.ms() + step.waitMs();
    long end =
        runEnd == null || step.waitMs() == 0 ? waitEnd : Math.min(waitEnd, runEnd.toEpochMilli());
    ObjectNode record =
        Json.object()
            .put("node_id", step.node())
            .put("node_type", node.path("type").asText())
            .put("label", node.path("data").path("label").asText(step.node()))
            .put("status", ConfigBinder.nameOf(step.status()))
            .put("handle", step.handle())
            .put("started_at", Times.text(step.at()))
            .put("finished_at", Times.text(end))
            .put("duration_ms", end - step.at())
            .put("retry_count", step.retries())
            .put("error_code", error == null ? null : error.code().name())
            .put("error_message", error == null ? null : error.message());
    record.set("loop_indexes", LogView.loopIndexes(step));
    record.set("input", payloads.input(position));
    record.set("output", payloads.output(position));
    return record.set("metadata", requireNonNullElse(step.metadata(), Json.object()));
  }

  private ObjectNode context(JsonNode startedAt, ArrayNode records) {
    ObjectNode context = Json.object();
    ObjectNode meta =
        context
            .putObject("meta")
            .put("workflow_id", run.execution().workflowId())
            .set("started_at", startedAt);
    addQueueCounters(meta);
    ObjectNode variables = context.putObject("vars");
    ObjectNode nodes = context.putObject("nodes");
    ArrayNode errors = context.putArray("errors");
    for (Entry entry : run.entries()) {
      if (entry instanceof Step step && step.variables() instanceof ObjectNode changed) {
        variables.setAll(changed);
      }
      if (entry instanceof Step step && step.error() != null) {
        errors
            .addObject()
            .put("node_id", step.node())
            .put("code", step.error().code().name())
            .put("message", step.error().message())
            .put("at", Times.text(step.at() + step.ms()));
      }
    }
    for (JsonNode record : records) {
      nodes
          .putObject(record.get("node_id").asText())
          .<ObjectNode>set("output", record.get("output"))
          .set("status", record.get("status"));
    }
    return run.execution().facts() instanceof ObjectNode facts ? context.setAll(facts) : context;
  }

  private void addQueueCounters(ObjectNode meta) {
    int retries = 0;
    long lastWaitMs = 0;
    for (Entry entry : run.entries()) {
      if (entry instanceof Entry.Resume) {
        retries = 0;
      } else if (entry instanceof Entry.Retry retry && retry.byPolicy()) {
        retries++;
        lastWaitMs = retry.until() - retry.at();
      }
    }
    boolean retryPlanned =
        run.progress().status() == ExecutionStatus.PENDING && run.progress().wakeAt() != null;
    int attempt = retryPlanned ? retries - 1 : retries;
    meta.put("queue_attempt", attempt)
        .put("queue_attempt_number", attempt + 1)
        .put("queue_max_attempts", maxAttempts);
    if (retryPlanned) {
      meta.put("queue_next_attempt_number", attempt + 2).put("queue_next_delay_ms", lastWaitMs);
    }
  }

  private JsonNode lastWrite() {
    JsonNode last = Json.NULL;
    for (Entry entry : run.entries()) {
      if (entry instanceof Entry.Write write) {
        last =
            Json.object()
                .put("node_id", write.node())
                .put("at", Times.text(write.at()))
                .set("write", write.what());
      }
    }
    return last;
  }
}
