package io.millrace.ejb.retention;

import io.millrace.ejb.journal.ExecutionFilter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;

/** Deletes old runs, a small batch per transaction, so that live runs never wait for it. */
@ApplicationScoped
public class Pruner {
  private static final int BATCH = 1000;

  /**
   * The result of one batch.
   *
   * @param lastId where the next goes on
   * @param more whether there may be further runs to delete
   */
  record Batch(long deleted, long lastId, boolean more) {}

  @PersistenceContext private EntityManager entities;

  /** Looks at the workflow's oldest runs after an id, and deletes those that are due. */
  @Transactional
  Batch prune(long workflowId, long afterId, Instant finishedBefore, long upToId) {
    Object[] row =
        (Object[])
            entities
                .createNativeQuery(
                    """
            with oldest as (
              select id, created_at from execution where workflow_id = ?1 and id > ?2 order by id limit ?3),
            runs as (
              delete from execution
              where id = any(array(select id from oldest))
                and finished_at is not null and not %s
                and (finished_at < ?4 or id <= ?5)
              returning id),
            pages as (delete from journal_page where execution_id = any(array(select id from runs)))
            select (select count(*) from runs), coalesce(max(id), 0),
              count(*) = ?3 and (min(created_at) < ?4 or max(id) < ?5)
            from oldest
            """
                        .formatted(ExecutionFilter.AWAITS_DECISION))
                .setParameter(1, workflowId)
                .setParameter(2, afterId)
                .setParameter(3, BATCH)
                .setParameter(4, Timestamp.from(finishedBefore))
                .setParameter(5, upToId)
                .getSingleResult();
    return new Batch(
        ((Number) row[0]).longValue(), ((Number) row[1]).longValue(), Boolean.TRUE.equals(row[2]));
  }

  /** The id of the newest run that lies beyond the cap, or one below every id. */
  long newestBeyond(long workflowId, long maxRuns) {
    // Ids that span less than the cap cannot number more, which spares most workflows the count.
    List<?> found =
        entities
            .createNativeQuery(
                """
            select id from execution
            where workflow_id = ?1
              and (select max(id) - min(id) from execution where workflow_id = ?1) >= ?2
            order by id desc offset ?2 limit 1
            """)
            .setParameter(1, workflowId)
            .setParameter(2, maxRuns)
            .getResultList();
    return found.isEmpty() ? Long.MIN_VALUE : ((Number) found.get(0)).longValue();
  }

  /** Returns whether there may be more. */
  @Transactional
  boolean forgetEvents(Instant acceptedBefore) {
    return entities
            .createNativeQuery(
                "delete from accepted_event where ctid = any(array(select ctid from accepted_event where accepted_at < ?1 limit ?2))")
            .setParameter(1, Timestamp.from(acceptedBefore))
            .setParameter(2, BATCH)
            .executeUpdate()
        == BATCH;
  }

  /**
   * The day's grace covers a run that had begun, but was not stored yet, when its workflow went.
   */
  @Transactional
  void dropDeletedWorkflows() {
    entities
        .createNativeQuery(
            """
            delete from workflow w
            where deleted_at < now() - interval '1 day'
              and not exists (select from execution e where e.workflow_id = w.id)
            """)
        .executeUpdate();
  }
}
