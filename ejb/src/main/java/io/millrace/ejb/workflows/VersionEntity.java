package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One saved document of a workflow. Only a change of the secret key rewrites it. */
@Entity
@Table(name = "workflow_version")
@IdClass(VersionEntity.Key.class)
public class VersionEntity {
  /** The primary key. */
  public static class Key implements Serializable {
    private static final long serialVersionUID = 1L;

    private long workflowId;
    private int version;

    public Key() {}

    Key(long workflowId, int version) {
      this.workflowId = workflowId;
      this.version = version;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.workflowId == workflowId && key.version == version;
    }

    @Override
    public int hashCode() {
      return Objects.hash(workflowId, version);
    }
  }

  @Id
  @Column(name = "workflow_id")
  private long workflowId;

  @Id
  @Column(name = "version")
  private int version;

  @Column(name = "document")
  private String document;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "created_by")
  private String createdBy;

  protected VersionEntity() {}

  VersionEntity(WorkflowEntity workflow, JsonNode document, String author) {
    this.workflowId = workflow.id();
    this.version = workflow.latestVersion();
    this.document = Json.write(document);
    this.createdAt = workflow.updatedAt();
    this.createdBy = author;
  }

  public long workflowId() {
    return workflowId;
  }

  public int version() {
    return version;
  }

  /** With its secrets encrypted. */
  public JsonNode document() {
    return Json.readStored(document);
  }

  public Instant createdAt() {
    return createdAt;
  }

  public String createdBy() {
    return createdBy;
  }
}
