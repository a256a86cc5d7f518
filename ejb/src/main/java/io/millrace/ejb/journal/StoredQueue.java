package io.millrace.ejb.journal;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.node.ItemQueue;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A node's queue in the database, locked for the length of one transaction. */
final class StoredQueue implements ItemQueue {
  private static final String OF_NODE = " where workflow_id = ? and node_id = ?";

  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private record Extent(long head, int count, long bytes) {}

  private final Connection connection;
  private final long workflowId;
  private final String nodeId;
  private Extent extent;

  StoredQueue(Connection connection, long workflowId, String nodeId) {
    this.connection = connection;
    this.workflowId = workflowId;
    this.nodeId = nodeId;
    this.extent =
        change(
            """
        insert into node_queue (workflow_id, node_id) values (?, ?)
        on conflict (workflow_id, node_id) do update set head = node_queue.head
        """);
  }

  @Override
  public int count() {
    return extent.count();
  }

  @Override
  public long bytes() {
    return extent.bytes();
  }

  @Override
  public Optional<Instant> oldestAddedAt() {
    String sql = "select added_at from node_queue_item" + OF_NODE + " and position = ?";
    return query(sql, row -> row.getTimestamp(1).toInstant(), extent.head()).stream().findFirst();
  }

  @Override
  public List<JsonNode> items() {
    String sql =
        "select item from node_queue_item" + OF_NODE + " and position >= ? order by position";
    return query(sql, row -> Json.readStored(row.getString(1)), extent.head());
  }

  @Override
  public void append(List<JsonNode> items, Instant now) {
    if (!items.isEmpty()) {
      extent =
          change(
              """
          with queue as (select ?::bigint as workflow_id, ?::text as node_id),
          added as (
            insert into node_queue_item
            select workflow_id, node_id, ? + place - 1, item, ?
            from queue, unnest(?::text[]) with ordinality as given(item, place)
            returning octet_length(item) as bytes)
          update node_queue set
            item_count = item_count + (select count(*) from added),
            byte_count = byte_count + (select sum(bytes) from added)
          where (workflow_id, node_id) = (select * from queue)
          """,
              extent.head() + extent.count(),
              Timestamp.from(now),
              items.stream().map(Json::write).toArray(String[]::new));
    }
  }

  @Override
  public void removeOldest(int count) {
    if (count > 0) {
      extent =
          change(
              """
          with queue as (select ?::bigint as workflow_id, ?::text as node_id),
          removed as (
            delete from node_queue_item
            where (workflow_id, node_id) = (select * from queue) and position >= ? and position < ?
            returning octet_length(item) as bytes)
          update node_queue set
            head = head + (select count(*) from removed),
            item_count = item_count - (select count(*) from removed),
            byte_count = byte_count - (select coalesce(sum(bytes), 0) from removed)
          where (workflow_id, node_id) = (select * from queue)
          """,
              extent.head(),
              extent.head() + count);
    }
  }

  private Extent change(String sql, Object... more) {
    return query(
            sql + "returning head, item_count, byte_count",
            row -> new Extent(row.getLong(1), row.getInt(2), row.getLong(3)),
            more)
        .get(0);
  }

  /** The first two parameters of each statement are the workflow and the node. */
  private <T> List<T> query(String sql, RowReader<T> reader, Object... more) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setLong(1, workflowId);
      statement.setString(2, nodeId);
      for (int index = 0; index < more.length; index++) {
        statement.setObject(index + 3, more[index]);
      }
      List<T> found = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          found.add(reader.read(rows));
        }
      }
      return found;
    } catch (SQLException e) {
      throw JournalFaults.of(e);
    }
  }
}
