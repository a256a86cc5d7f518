package io.millrace.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.millrace.launcher.database.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/**
 * Describes all that the connected user owns in a database, from PostgreSQL's catalog. So a table
 * that a plugin or a later migration adds needs no change here. The embedded binaries lack pg_dump.
 */
record Catalog(Connection database) {
  /** Quoted, each with its schema. */
  List<String> tables() throws SQLException {
    return ask("select name from own_relation where relkind = 'r' order by name");
  }

  boolean isEmpty() throws SQLException {
    return ask("select name from own_relation").isEmpty();
  }

  /** Tables that are left out of a backup. */
  List<String> tablesOfOthers() throws SQLException {
    return ask("select name from relation where relkind in ('r', 'p') and not own order by name");
  }

  /** The tables with a column named "document", where Millrace keeps what it has encrypted. */
  List<String> documentTables() throws SQLException {
    return ask(
        "select distinct name from own_column where attname = 'document' and atttypid = 'text'::regtype");
  }

  /** What the statements below would not bring back. */
  List<String> unsupported() throws SQLException {
    return ask(query("unsupported.sql"));
  }

  List<String> beforeRows() throws SQLException {
    return ask(query("before-rows.sql"));
  }

  List<String> afterRows() throws SQLException {
    return ask(query("after-rows.sql"));
  }

  List<String> dropping() throws SQLException {
    return ask(query("drop.sql"));
  }

  /** Within a transaction. Without a search path, each name comes out with its schema. */
  private List<String> ask(String select) throws SQLException {
    Sql.run(database, List.of("savepoint catalog", "set local search_path = pg_catalog"));
    List<String> answer = Sql.column(database, query("owned.sql") + select);
    Sql.run(database, List.of("rollback to savepoint catalog", "release savepoint catalog"));
    return answer;
  }

  private static String query(String name) {
    try (InputStream text = requireNonNull(Catalog.class.getResourceAsStream(name))) {
      return new String(text.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
