package io.millrace.ejb.mqtt;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.Database;
import io.millrace.nodes.mqtt.EdgeStore;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import javax.sql.DataSource;

/** Edge nodes' state in the database. Each statement commits by itself, on an adapter's thread. */
@ApplicationScoped
public class PostgresEdgeStore implements EdgeStore {
  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  /** Has this bean made on a thread that can look up its data source. */
  void start(@Observes Started started) {}

  @Override
  public OptionalInt lastBdSeq(String connectionId) {
    return query(
            "select bd_seq from sparkplug_node where connection_id = ?",
            row -> row.getInt(1),
            connectionId)
        .stream()
        .mapToInt(Integer::intValue)
        .findFirst();
  }

  @Override
  public void saveBdSeq(String connectionId, int bdSeq) {
    update(
        "insert into sparkplug_node values (?, ?) on conflict (connection_id) do update set bd_seq = excluded.bd_seq",
        connectionId,
        bdSeq);
  }

  @Override
  public Size size(String connectionId) {
    return query(
            "select count(*), coalesce(sum(octet_length(message)), 0) from sparkplug_message where connection_id = ?",
            row -> new Size(row.getLong(1), row.getLong(2)),
            connectionId)
        .get(0);
  }

  @Override
  public void append(String connectionId, String message) {
    update(
        "insert into sparkplug_message (connection_id, message) values (?, ?)",
        connectionId,
        message);
  }

  @Override
  public List<Stored> after(String connectionId, long id, int limit) {
    return query(
        "select id, message from sparkplug_message where connection_id = ? and id > ? order by id limit ?",
        row -> new Stored(row.getLong(1), row.getString(2)),
        connectionId,
        id,
        limit);
  }

  @Override
  public void removeThrough(String connectionId, long id) {
    update("delete from sparkplug_message where connection_id = ? and id <= ?", connectionId, id);
  }

  /** The connections that have messages to forward. */
  public List<String> waiting() {
    return query(
        "select id from connection c where exists (select from sparkplug_message m where m.connection_id = c.id)",
        row -> row.getString(1));
  }

  private void update(String sql, Object... values) {
    query(sql, row -> row, values);
  }

  private <T> List<T> query(String sql, RowReader<T> reader, Object... values) {
    try (Connection connection = database.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int index = 0; index < values.length; index++) {
        statement.setObject(index + 1, values[index]);
      }
      List<T> found = new ArrayList<>();
      if (statement.execute()) {
        try (ResultSet rows = statement.getResultSet()) {
          while (rows.next()) {
            found.add(reader.read(rows));
          }
        }
      }
      return found;
    } catch (SQLException e) {
      throw new NodeFailure(
          ErrorCode.EXECUTION_ERROR,
          "the edge node's state in the database is out of reach: " + e.getMessage(),
          e);
    }
  }
}
