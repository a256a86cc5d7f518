package io.millrace.system.harness;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Reads from a database that a test looks into. */
public final class Queries {
  private Queries() {}

  /** The first column of a query's rows. */
  public static List<String> column(Connection database, String query) {
    return Unchecked.get(
        () -> {
          List<String> values = new ArrayList<>();
          try (Statement statement = database.createStatement();
              ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
              values.add(rows.getString(1));
            }
          }
          return values;
        });
  }

  /** The same on a connection of its own. */
  public static List<String> column(Callable<Connection> connect, String query) {
    return Unchecked.get(
        () -> {
          try (Connection database = connect.call()) {
            return column(database, query);
          }
        });
  }
}
