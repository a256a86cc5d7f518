package io.millrace.ejb.group;

import io.millrace.ejb.support.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A connection that stays borrowed, for one thread. Runs that wait for the locks of a frozen
 * instance can take the whole pool, and the lease must still be able to evict it.
 */
final class KeptConnection implements Sql, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(KeptConnection.class.getName());

  private final DataSource database;
  private @Nullable Connection connection;

  KeptConnection(DataSource database) {
    this.database = database;
  }

  @Override
  public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) {
    try {
      if (connection == null) {
        connection = database.getConnection();
      }
      return Sql.run(connection, sql, reader, values);
    } catch (SQLException e) {
      close();
      throw new Sql.Failed(e);
    }
  }

  /** The next statement borrows another. */
  @Override
  public void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException broken) {
      LOG.log(Level.FINE, "The lease's connection did not close cleanly", broken);
    } finally {
      connection = null;
    }
  }
}
