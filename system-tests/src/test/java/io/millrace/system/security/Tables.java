package io.millrace.system.security;

import io.millrace.system.harness.Server;
import io.millrace.system.harness.Unchecked;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Looks through the server's whole database. */
final class Tables {
  private Tables() {}

  /** The tables in which some row, as text, matches a regular expression. */
  static List<String> matching(Server server, String pattern) {
    return Unchecked.get(
        () -> {
          List<String> found = new ArrayList<>();
          try (Connection database = server.database();
              ResultSet tables =
                  database.getMetaData().getTables(null, "public", "%", new String[] {"TABLE"})) {
            while (tables.next()) {
              String table = tables.getString("TABLE_NAME");
              if (hasMatch(database, table, pattern)) {
                found.add(table);
              }
            }
          }
          return found;
        });
  }

  private static boolean hasMatch(Connection database, String table, String pattern)
      throws SQLException {
    // Rows of megabytes are the payloads of tests of limits.
    String query =
        "select 1 from \"%s\" t where pg_column_size(t) < 100000 and t::text ~ ? limit 1"
            .formatted(table);
    try (PreparedStatement search = database.prepareStatement(query)) {
      search.setString(1, pattern);
      return search.executeQuery().next();
    }
  }
}
