package io.millrace.ejb.journal;

import io.millrace.core.journal.Execution;
import io.millrace.ejb.support.Sha256;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;

/** Remembers which events have started a run, so that one delivered twice starts only one. */
@ApplicationScoped
public class AcceptedEvents {
  @PersistenceContext private EntityManager entities;

  /**
   * Gives the event to an execution, and returns the id of the one that has it: this or an earlier.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public long claim(Execution execution, String eventKey) {
    Object owner =
        entities
            .createNativeQuery(
                """
            insert into accepted_event values (?, ?, ?, ?, now())
            on conflict (workflow_id, node_id, key_hash) do update set accepted_at = accepted_event.accepted_at
            returning execution_id
            """)
            .setParameter(1, execution.workflowId())
            .setParameter(2, execution.startNodeId())
            .setParameter(3, Sha256.of(eventKey))
            .setParameter(4, execution.id())
            .getSingleResult();
    return ((Number) owner).longValue();
  }
}
