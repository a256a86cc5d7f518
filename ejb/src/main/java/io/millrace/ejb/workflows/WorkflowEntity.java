package io.millrace.ejb.workflows;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A workflow, apart from the content of its versions. */
@Entity
@Table(name = "workflow")
public class WorkflowEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  @Column(name = "id")
  private long id;

  @Column(name = "title")
  private String title;

  @Column(name = "latest_version")
  private int latestVersion;

  @Column(name = "live_version")
  private @Nullable Integer liveVersion;

  @Column(name = "activated_at")
  private @Nullable Instant activatedAt;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "updated_at")
  private Instant updatedAt;

  @Column(name = "deleted_at")
  private @Nullable Instant deletedAt;

  protected WorkflowEntity() {}

  WorkflowEntity(String title, Instant now) {
    this.title = title;
    this.latestVersion = 1;
    this.createdAt = now;
    this.updatedAt = now;
  }

  void nextVersion(String newTitle, Instant now) {
    title = newTitle;
    latestVersion++;
    updatedAt = now;
  }

  void publish(@Nullable Integer version) {
    if (!Objects.equals(version, liveVersion)) {
      activatedAt = version == null ? null : Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
    liveVersion = version;
  }

  void delete(Instant now) {
    liveVersion = null;
    deletedAt = now;
  }

  public long id() {
    return id;
  }

  public String title() {
    return title;
  }

  public int latestVersion() {
    return latestVersion;
  }

  /** Null while the workflow is paused. */
  public @Nullable Integer liveVersion() {
    return liveVersion;
  }

  /** When the live version became so. */
  public @Nullable Instant activatedAt() {
    return activatedAt;
  }

  public Instant createdAt() {
    return createdAt;
  }

  public Instant updatedAt() {
    return updatedAt;
  }

  public boolean isDeleted() {
    return deletedAt != null;
  }
}
