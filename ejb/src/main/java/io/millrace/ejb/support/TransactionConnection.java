package io.millrace.ejb.support;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * The JDBC connection of the current transaction. One from the data source will not do: outside a
 * servlet's thread, Payara does not enlist it in a transaction that {@code @Transactional} began,
 * and each of its statements commits by itself.
 */
@ApplicationScoped
public class TransactionConnection {
  @PersistenceContext private EntityManager entities;

  /** The transaction closes it. From here on, JPA's queries use it too. */
  public Connection get() throws SQLException {
    try {
      return requireNonNull(entities.unwrap(Connection.class), "There is no transaction");
    } catch (RuntimeException e) {
      if (Database.isAway(e)) {
        throw new SQLException("The database cannot be reached", "08006", e);
      }
      throw e;
    }
  }
}
