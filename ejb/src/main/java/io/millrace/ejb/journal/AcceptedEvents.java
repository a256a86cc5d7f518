package io.millrace.ejb.journal;

import io.millrace.core.journal.Execution;
import io.millrace.ejb.support.Sha256;
import io.millrace.ejb.support.TransactionConnection;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Remembers which events have started a run, so that one delivered twice starts only one. */
@ApplicationScoped
public class AcceptedEvents {
  private static final String CLAIM =
      """
      insert into accepted_event values (?, ?, ?, ?, now())
      on conflict (workflow_id, node_id, key_hash) do update set accepted_at = accepted_event.accepted_at
      returning execution_id
      """;

  @Inject private TransactionConnection transaction;

  /**
   * Gives the event to an execution, and returns the id of the one that has it: this or an earlier.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public long claim(Execution execution, String eventKey) {
    try (PreparedStatement claim = transaction.get().prepareStatement(CLAIM)) {
      claim.setLong(1, execution.workflowId());
      claim.setString(2, execution.startNodeId());
      claim.setBytes(3, Sha256.of(eventKey));
      claim.setLong(4, execution.id());
      try (ResultSet owner = claim.executeQuery()) {
        owner.next();
        return owner.getLong(1);
      }
    } catch (SQLException e) {
      throw JournalFaults.of(e);
    }
  }
}
