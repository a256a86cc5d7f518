package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Workflows and their versions in the database. */
@ApplicationScoped
public class WorkflowStore {
  @PersistenceContext private EntityManager entities;

  public WorkflowEntity get(long id) {
    return existing(id, LockModeType.NONE);
  }

  public Page<WorkflowEntity> list(Page.Window window) {
    String from = " from WorkflowEntity w where w.deletedAt is null";
    return new Page<>(
        window.of(entities.createQuery("select w" + from + " order by w.id", WorkflowEntity.class)),
        entities.createQuery("select count(w)" + from, Long.class).getSingleResult());
  }

  /** Deleted ones too, while their runs are kept. */
  public List<WorkflowEntity> all() {
    return entities
        .createQuery("select w from WorkflowEntity w order by w.id", WorkflowEntity.class)
        .getResultList();
  }

  /** Also of a deleted workflow, whose runs still need it. */
  @Transactional
  public VersionEntity version(long id, int version) {
    return Optional.ofNullable(
            entities.find(VersionEntity.class, new VersionEntity.Key(id, version)))
        .orElseThrow(() -> Refusal.notFound("version of workflow " + id + " numbered", version));
  }

  /** Newest first. */
  public Page<VersionEntity> versions(long id, Page.Window window) {
    int total = get(id).latestVersion();
    String query = "select v from VersionEntity v where v.workflowId = :id order by v.version desc";
    return new Page<>(
        window.of(entities.createQuery(query, VersionEntity.class).setParameter("id", id)), total);
  }

  @Transactional
  WorkflowEntity create(String title, JsonNode document, String author) {
    WorkflowEntity workflow = new WorkflowEntity(title, Instant.now());
    entities.persist(workflow);
    entities.flush();
    entities.persist(new VersionEntity(workflow, document, author));
    return workflow;
  }

  @Transactional
  WorkflowEntity addVersion(
      long id, @Nullable Integer baseVersion, String title, JsonNode document, String author) {
    WorkflowEntity workflow = existing(id, LockModeType.PESSIMISTIC_WRITE);
    if (baseVersion != null && baseVersion != workflow.latestVersion()) {
      throw Refusal.conflict(
          "This change is based on version %d, but version %d has been saved since"
              .formatted(baseVersion, workflow.latestVersion()));
    }
    workflow.nextVersion(title, Instant.now());
    entities.persist(new VersionEntity(workflow, document, author));
    return workflow;
  }

  /** Null pauses the workflow. */
  @Transactional
  WorkflowEntity publish(long id, @Nullable Integer version) {
    WorkflowEntity workflow = existing(id, LockModeType.PESSIMISTIC_WRITE);
    workflow.publish(version);
    return workflow;
  }

  @Transactional
  void delete(long id) {
    existing(id, LockModeType.PESSIMISTIC_WRITE).delete(Instant.now());
  }

  private WorkflowEntity existing(long id, LockModeType lock) {
    WorkflowEntity workflow =
        lock == LockModeType.NONE
            ? entities.find(WorkflowEntity.class, id)
            : entities.find(WorkflowEntity.class, id, lock);
    if (workflow == null || workflow.isDeleted()) {
      throw Refusal.notFound("workflow", id);
    }
    return workflow;
  }
}
