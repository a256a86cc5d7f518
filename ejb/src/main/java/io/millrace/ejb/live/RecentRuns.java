package io.millrace.ejb.live;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;

/** Finds the latest runs of a workflow without reading their records. */
@ApplicationScoped
public class RecentRuns {
  static final int COUNT = 10;

  /**
   * Each server takes ids in blocks of 1000, so they rise with time only inside a block. Looking at
   * the end of the last blocks saves every run the upkeep of an index by time.
   */
  private static final String LATEST =
      """
      with recursive block(last_id, depth) as (
        select max(id), 1 from execution where workflow_id = ?1
        union all
        select (select max(id) from execution where workflow_id = ?1 and id <= (last_id - 1) / 1000 * 1000), depth + 1
        from block where last_id is not null and depth < 16),
      latest as (
        select run.* from block, lateral (
          select id, commits, created_at from execution
          where workflow_id = ?1 and id <= last_id and id > (last_id - 1) / 1000 * 1000 and started_at is not null
          order by id desc limit %1$d) run
        order by created_at desc, id desc limit %1$d)
      select id, commits, (select coalesce(sum(octet_length(entries)), 0) from journal_page where execution_id = latest.id)
      from latest order by created_at desc, id desc
      """
          .formatted(COUNT);

  /** A run that has begun, with the stored size of its records. */
  record Head(long id, int commits, long bytes) {}

  @PersistenceContext private EntityManager entities;

  /** Newest first. */
  List<Head> of(long workflowId) {
    List<?> rows = entities.createNativeQuery(LATEST).setParameter(1, workflowId).getResultList();
    return rows.stream()
        .map(Object[].class::cast)
        .map(
            row ->
                new Head(
                    ((Number) row[0]).longValue(),
                    ((Number) row[1]).intValue(),
                    ((Number) row[2]).longValue()))
        .toList();
  }
}
