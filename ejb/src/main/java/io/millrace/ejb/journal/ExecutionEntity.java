package io.millrace.ejb.journal;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An execution's row without its payloads, for reading. Only the journal writes it. */
@Entity
@Table(name = "execution")
public class ExecutionEntity {
  static final String COLUMNS =
      "id, workflow_id, version, start_node, trigger_type, created_at, planned_at, status, started_at,"
          + " finished_at, wake_at, error_code, error_message, resumes, commits";

  @Id
  @Column(name = "id")
  private long id;

  @Column(name = "workflow_id")
  private long workflowId;

  @Column(name = "version")
  private int version;

  @Column(name = "start_node")
  private String startNode;

  @Column(name = "trigger_type")
  private String triggerType;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "planned_at")
  private @Nullable Instant plannedAt;

  @Column(name = "status")
  private String status;

  @Column(name = "started_at")
  private @Nullable Instant startedAt;

  @Column(name = "finished_at")
  private @Nullable Instant finishedAt;

  @Column(name = "wake_at")
  private @Nullable Instant wakeAt;

  @Column(name = "error_code")
  private @Nullable String errorCode;

  @Column(name = "error_message")
  private @Nullable String errorMessage;

  @Column(name = "resumes")
  private int resumes;

  @Column(name = "commits")
  private int commits;

  protected ExecutionEntity() {}

  /** With null in place of its input and facts. */
  public Execution execution() {
    return execution(Json.NULL, Json.NULL);
  }

  Execution execution(JsonNode input, JsonNode facts) {
    return new Execution(
        id, workflowId, version, startNode, triggerType, input, facts, createdAt, plannedAt);
  }

  public Progress progress() {
    return new Progress(
        ExecutionStatus.ofKey(status),
        startedAt,
        finishedAt,
        wakeAt,
        StoredFailures.read(errorCode, errorMessage),
        resumes);
  }

  int commits() {
    return commits;
  }
}
