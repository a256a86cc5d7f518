package io.millrace.system.deployment;

import static io.millrace.system.harness.Queries.column;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Describes a database for comparison, through other views than those that a backup reads. */
final class DatabaseContents {
  private static final String OURS = " not in ('pg_catalog', 'information_schema')";
  private static final List<String> STRUCTURE =
      List.of(
          """
          select row(table_schema, table_name, column_name, udt_name, character_maximum_length, numeric_precision, is_nullable,
            column_default, collation_name, identity_generation, identity_increment, generation_expression)
          from information_schema.columns where table_schema"""
              + OURS,
          "select indexdef from pg_indexes where schemaname" + OURS,
          "select row(conrelid::regclass, conname, contype, confrelid::regclass, confdeltype) from pg_constraint where connamespace::regnamespace::text"
              + OURS,
          "select row(tgrelid::regclass, tgname, tgfoid::regproc, tgtype, tgenabled, tgoldtable, tgnewtable) from pg_trigger where not tgisinternal",
          "select row(proname, prosrc, proconfig) from pg_proc where pronamespace::regnamespace::text"
              + OURS,
          "select row(schemaname, sequencename, data_type, increment_by, last_value) from pg_sequences",
          "select row(viewname, definition) from pg_views where schemaname" + OURS,
          "select row(oid::regclass, relpersistence, reloptions) from pg_class where relkind = 'r' and relnamespace::regnamespace::text"
              + OURS);

  private DatabaseContents() {}

  static List<String> structure(Connection database) {
    return STRUCTURE.stream().flatMap(query -> column(database, query).stream()).sorted().toList();
  }

  static Map<String, List<String>> rows(Connection database) {
    Map<String, List<String>> rows = new TreeMap<>();
    for (String table :
        column(
            database,
            "select format('%I.%I', schemaname, tablename) from pg_tables where schemaname"
                + OURS)) {
      rows.put(table, column(database, "select cast(t.* as text) from " + table + " t order by 1"));
    }
    return rows;
  }

  static void execute(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
