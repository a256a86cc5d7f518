package io.millrace.ejb.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds a statement's parameters in turn, each to an array with one value per row. */
final class Columns<R> {
  interface Getter<R, V> {
    @Nullable V of(R row);
  }

  private final Connection connection;
  private final PreparedStatement statement;
  private final List<R> rows;
  private int bound;

  Columns(Connection connection, PreparedStatement statement, List<R> rows) {
    this.connection = connection;
    this.statement = statement;
    this.rows = rows;
  }

  void numbers(Getter<R, Long> value) throws SQLException {
    statement.setArray(
        ++bound,
        connection.createArrayOf("int8", rows.stream().map(value::of).toArray(Long[]::new)));
  }

  void texts(Getter<R, String> value) throws SQLException {
    statement.setArray(
        ++bound,
        connection.createArrayOf("text", rows.stream().map(value::of).toArray(String[]::new)));
  }

  void flags(Getter<R, Boolean> value) throws SQLException {
    statement.setArray(
        ++bound,
        connection.createArrayOf("bool", rows.stream().map(value::of).toArray(Boolean[]::new)));
  }

  /** As milliseconds since 1970. */
  void times(Getter<R, Instant> value) throws SQLException {
    numbers(
        row -> {
          Instant time = value.of(row);
          return time == null ? null : time.toEpochMilli();
        });
  }
}
