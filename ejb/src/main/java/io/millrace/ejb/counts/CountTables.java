package io.millrace.ejb.counts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the counts of executions, beyond what the database's triggers do. */
@ApplicationScoped
public class CountTables {
  /** More than any chart shows. An emptied slot that is older serves nobody. */
  private static final int SLOTS_KEPT = 250;

  private static final String WIDTHS =
      Stream.of(Slot.values())
          .map(slot -> "(" + slot.seconds() + ")")
          .collect(Collectors.joining(", "));

  @PersistenceContext private EntityManager entities;

  /** Moves the changes into the counts. No sum changes by it. */
  @Transactional
  void fold() {
    updateAlone(
        """
        with changes as (delete from execution_count_change returning *)
        insert into execution_count as c
        select width, starts_at - starts_at %% width, workflow_id, sum(runs), sum(stored),
          min(lowest_id), max(highest_id), trigger_type, status, error_code
        from changes, (values %s) widths (width)
        group by 1, 2, 3, 8, 9, 10
        on conflict on constraint execution_count_pkey do update set
          runs = c.runs + excluded.runs, stored = c.stored + excluded.stored,
          lowest_id = least(c.lowest_id, excluded.lowest_id),
          highest_id = greatest(c.highest_id, excluded.highest_id)
        """
            .formatted(WIDTHS));
  }

  @Transactional
  void dropEmptied() {
    updateAlone(
        """
        delete from execution_count
        where stored = 0 and (runs = 0 or starts_at < count_slot(now()) - width * %s)
        """
            .formatted(SLOTS_KEPT));
  }

  @Transactional
  void addUnstored(Map<Counts.Unstored, Long> successes) {
    successes.forEach(
        (kind, runs) ->
            entities
                .createNativeQuery(
                    "insert into execution_count_change values (?, ?, ?, 0, null, null, ?, 'success', '')")
                .setParameter(1, kind.startsAt())
                .setParameter(2, kind.workflowId())
                .setParameter(3, runs)
                .setParameter(4, kind.triggerType())
                .executeUpdate());
  }

  /** Does nothing while another instance is at it, since two could lock each other's rows. */
  private void updateAlone(String sql) {
    Object alone =
        entities
            .createNativeQuery("select pg_try_advisory_xact_lock(hashtext('execution_count'))")
            .getSingleResult();
    if (Boolean.TRUE.equals(alone)) {
      entities.createNativeQuery(sql).executeUpdate();
    }
  }
}
