package io.millrace.nodes.sql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.NodeContext;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One statement in a transaction of its own. A read is read-only, and is always rolled back. */
final class SqlTransaction {
  private static final int ROWS_PER_FETCH = 200;

  private final SqlQuery.Config config;
  private final List<List<JsonNode>> bindings;
  private final NodeContext context;
  private boolean begun;
  private boolean committing;
  private volatile boolean aborted;

  /** There is one list of values for each time that the statement runs. */
  SqlTransaction(SqlQuery.Config config, List<List<JsonNode>> bindings, NodeContext context) {
    this.config = config;
    this.bindings = bindings;
    this.context = context;
  }

  /** Opens a connection. */
  interface Connector {
    Connection open() throws SQLException;
  }

  ObjectNode run(Connector connector) {
    Connection connection = null;
    try {
      connection = connector.open();
      connection.setReadOnly(!config.writes());
      connection.setAutoCommit(false);
      Databases.checkOpenToWorkflows(connection);
      Databases.limitTime(connection, context.timeLeft());
      ObjectNode result = execute(connection);
      if (config.writes()) {
        checkNotAborted();
        committing = true;
        connection.commit();
      }
      return result;
    } catch (SQLException failed) {
      throw SqlFailures.explain(failed, config.databaseName(), begun, committing);
    } catch (NodeFailure beforeAnyCommit) {
      throw beforeAnyCommit.code().needsDecision() ? beforeAnyCommit : beforeAnyCommit.certain();
    } finally {
      release(connection);
    }
  }

  private ObjectNode execute(Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(config.sql().jdbcText());
        Scope.Registration unused = context.onAbort(() -> abort(statement))) {
      statement.setQueryTimeout(Databases.wholeSeconds(context.timeLeft()));
      Parameters parameters = new Parameters(statement);
      for (List<JsonNode> values : bindings) {
        parameters.bind(values);
        if (config.rows() != null) {
          statement.addBatch();
        }
      }
      if (config.writes()) {
        context.beginWrite(describe());
        begun = true;
      }
      checkNotAborted();
      return config.rows() == null ? executeOnce(statement) : executeBatch(statement);
    }
  }

  private ObjectNode executeOnce(PreparedStatement statement) throws SQLException {
    statement.setFetchSize(ROWS_PER_FETCH);
    if (!statement.execute()) {
      return result(Json.array(), Math.max(0, statement.getUpdateCount()), false);
    }
    try (ResultSet resultSet = statement.getResultSet()) {
      Rows rows = Rows.read(resultSet, config.maxRows(), this::checkNotAborted);
      if (rows.truncated() && !config.truncate()) {
        throw new NodeFailure(
            ErrorCode.VALIDATION_ERROR,
            "The result has more than %d rows (maxRows)%s"
                .formatted(config.maxRows(), config.writes() ? ", so nothing was changed" : ""));
      }
      return result(rows.data(), config.writes() ? rows.data().size() : 0, rows.truncated());
    }
  }

  private static ObjectNode executeBatch(PreparedStatement statement) throws SQLException {
    long affected =
        IntStream.of(statement.executeBatch())
            .mapToLong(count -> count == Statement.SUCCESS_NO_INFO ? 1 : count)
            .sum();
    return result(Json.array(), affected, false);
  }

  static ObjectNode result(ArrayNode data, long rowsAffected, boolean truncated) {
    ObjectNode result = Json.object().set("data", data);
    return result
        .put("count", data.size())
        .put("rowsAffected", rowsAffected)
        .put("truncated", truncated);
  }

  ObjectNode describe() {
    ObjectNode write =
        Json.object().put("database", config.databaseName()).put("sql", config.sql().source());
    write.set("parameters", Json.of(config.sql().parameters()));
    ArrayNode values = write.putArray("values");
    bindings.forEach(row -> values.addArray().addAll(row));
    return write;
  }

  /** Cancelling is a call to the database, which the thread that aborts must not wait for. */
  private void abort(Statement statement) {
    aborted = true;
    Thread canceller = new Thread(() -> cancel(statement), "millrace-sql-cancel");
    canceller.setDaemon(true);
    canceller.start();
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException alreadyOver) {
      System.getLogger(SqlTransaction.class.getName())
          .log(System.Logger.Level.DEBUG, "A statement could not be cancelled", alreadyOver);
    }
  }

  private void checkNotAborted() {
    if (aborted) {
      throw new NodeFailure(ErrorCode.NODE_TIMEOUT, "The statement was stopped before its commit");
    }
  }

  /**
   * Leaves a pooled connection as it was found. By now the outcome is settled, whatever happens.
   */
  private void release(@Nullable Connection connection) {
    if (connection == null) {
      return;
    }
    try (connection) {
      connection.rollback();
      connection.setAutoCommit(true);
      connection.setReadOnly(false);
    } catch (SQLException broken) {
      context.log(
          LogLevel.DEBUG,
          "The database connection did not close cleanly: SQLSTATE " + broken.getSQLState(),
          null);
    }
  }
}
