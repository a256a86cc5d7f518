package io.millrace.ejb.support;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Plain statements that each commit by themselves, where JPA has nothing to add. */
public interface Sql {
  /** Makes a value of the current row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** A statement has failed. {@link Database} tells what that means. */
  final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failed(SQLException cause) {
      super(cause.getMessage(), cause);
    }
  }

  /** The rows that a statement gives; none for one that gives no rows. */
  <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values);

  default void update(String sql, @Nullable Object... values) {
    query(sql, row -> row, values);
  }

  default List<Long> numbers(String sql, @Nullable Object... values) {
    return query(sql, row -> row.getLong(1), values);
  }

  /** A value for a {@code bigint[]} parameter. */
  static Object array(Collection<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).toArray();
  }

  /** Borrows a connection for each statement. */
  static Sql on(DataSource database) {
    return new Sql() {
      @Override
      public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) {
        try (Connection connection = database.getConnection()) {
          return run(connection, sql, reader, values);
        } catch (SQLException e) {
          throw new Failed(e);
        }
      }
    };
  }

  static <T> List<T> run(
      Connection connection, String sql, RowReader<T> reader, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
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
    }
  }
}
