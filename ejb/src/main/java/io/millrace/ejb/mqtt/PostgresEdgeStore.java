package io.millrace.ejb.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.ejb.container.Invocations;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.support.Sql;
import io.millrace.nodes.mqtt.EdgeStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Edge nodes' state in the database. Each statement commits by itself, on an adapter's thread. */
@ApplicationScoped
public class PostgresEdgeStore implements EdgeStore {
  @Inject private Sql sql;
  @Inject private Membership membership;
  @Inject private Invocations invocations;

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

  /** The connections whose edge node has had a session. */
  List<String> born() {
    return query("select connection_id from sparkplug_node", row -> row.getString(1));
  }

  private void update(String statement, Object... values) {
    query(statement, row -> row, values);
  }

  /** An edge node reads its number before it connects, so one that has lost the lead stays away. */
  private <T> List<T> query(String statement, Sql.RowReader<T> reader, Object... values) {
    if (!membership.surelyLeads()) {
      throw new NodeFailure(ErrorCode.NETWORK_ERROR, "another instance has the edge node");
    }
    // An adapter's thread inherits the context of whoever caused it, in which Payara may give no
    // connection.
    CompletableFuture<List<T>> rows = new CompletableFuture<>();
    try {
      return rows.completeAsync(
              () -> sql.query(statement, reader, values), invocations::withoutTransaction)
          .join();
    } catch (CompletionException failed) {
      Throwable cause = requireNonNullElse(failed.getCause(), failed);
      throw new NodeFailure(
          ErrorCode.EXECUTION_ERROR,
          "the edge node's state in the database is out of reach: " + cause.getMessage(),
          cause);
    }
  }
}
