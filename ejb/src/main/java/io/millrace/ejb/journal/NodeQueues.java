package io.millrace.ejb.journal;

import io.millrace.core.node.ItemQueue;
import io.millrace.ejb.support.Database;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.transaction.TransactionalException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import javax.sql.DataSource;

/** The queues that nodes keep between runs. */
@ApplicationScoped
public class NodeQueues {
  @Inject private InTransaction inTransaction;

  /**
   * Gives {@code work} a node's queue, locked, in one transaction that an exception rolls back.
   *
   * @throws JournalException where the database fails
   */
  public <T> T locked(long workflowId, String nodeId, Function<ItemQueue, T> work) {
    try {
      return inTransaction.run(workflowId, nodeId, work);
    } catch (SQLException | TransactionalException e) {
      throw JournalFaults.of(e);
    }
  }

  /** A bean of its own, so that a failure of its commit can be caught. */
  @ApplicationScoped
  public static class InTransaction {
    @Resource(lookup = Database.JNDI_NAME)
    private DataSource database;

    @Transactional(rollbackOn = {SQLException.class, Error.class})
    <T> T run(long workflowId, String nodeId, Function<ItemQueue, T> work) throws SQLException {
      try (Connection connection = database.getConnection()) {
        return work.apply(new StoredQueue(connection, workflowId, nodeId));
      }
    }
  }
}
