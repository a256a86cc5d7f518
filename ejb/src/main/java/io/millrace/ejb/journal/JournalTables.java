package io.millrace.ejb.journal;

import io.millrace.core.journal.Commit;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.support.Database;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/**
 * Writes commits by plain JDBC. A whole group goes as arrays into one statement, so that its cost
 * is one round trip and one flush to disk, however many runs it serves. The same statement checks
 * that the lease of each commit still holds.
 */
@ApplicationScoped
public class JournalTables {
  private static final String GIVEN =
      """
      with given as (
        select * from unnest(
          ?::bigint[], ?::bigint[], ?::integer[], ?::bigint[], ?::text[], ?::bigint[], ?::bigint[], ?::bigint[],
          ?::integer[], ?::text[], ?::text[], ?::text[], ?::text[]%s)
        with ordinality as g(
          id, epoch, number, writer, status, started_at, finished_at, wake_at,
          resumes, error_code, error_message, page, output%s, place)
        where epoch = any(array(select epoch from instance))),
      """;

  private static final String PAGES =
      """
      , pages as (
        insert into journal_page
        select id, number, page from given join stored using (place) where page is not null)
      select place from stored
      """;

  private static final String CREATE =
      GIVEN.formatted(
              ", ?::bigint[], ?::integer[], ?::text[], ?::text[], ?::bigint[], ?::bigint[], ?::text[], ?::text[], ?::bigint[], ?::boolean[]",
              ", workflow_id, version, start_node, trigger_type, created_at, planned_at, input, facts, owner, for_lead")
          + """
          created as (
            insert into execution (
              id, commits, writer, status, started_at, finished_at, wake_at, resumes, error_code,
              error_message, output, workflow_id, version, start_node, trigger_type, created_at,
              planned_at, input, facts, owner, for_lead)
            select
              id, number, writer, status, to_timestamp(started_at / 1e3::float8),
              to_timestamp(finished_at / 1e3::float8), to_timestamp(wake_at / 1e3::float8), resumes,
              error_code, error_message, output, workflow_id, version, start_node, trigger_type,
              to_timestamp(created_at / 1e3::float8), to_timestamp(planned_at / 1e3::float8), input, facts,
              owner, for_lead
            from given
            on conflict do nothing
            returning id),
          stored as (select place from given join created using (id))
          """
          + PAGES;

  /**
   * The {@code any} keeps the plan on the index, even one made while the table was still empty. A
   * failed run is nobody's, so that any instance can resume it.
   */
  private static final String ADVANCE =
      GIVEN.formatted("", "")
          + """
          stored as (
            update execution e set
              commits = g.number, writer = g.writer, owner = g.epoch, status = g.status,
              started_at = to_timestamp(g.started_at / 1e3::float8),
              finished_at = to_timestamp(g.finished_at / 1e3::float8),
              wake_at = to_timestamp(g.wake_at / 1e3::float8), resumes = g.resumes,
              error_code = g.error_code, error_message = g.error_message, output = g.output
            from given g
            where e.id = any(array(select id from given)) and e.id = g.id and e.commits = g.number - 1
              and (e.owner = g.epoch or e.status = 'failed')
            returning g.place)
          """
          + PAGES;

  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  /** Writes in the caller's transaction, or a new one. Returns the rows that were superseded. */
  @Transactional(rollbackOn = SQLException.class)
  List<Row> write(List<Row> rows) throws SQLException {
    try (Connection connection = database.getConnection()) {
      return write(connection, rows);
    }
  }

  static List<Row> write(Connection connection, List<Row> rows) throws SQLException {
    Map<Boolean, List<Row>> byCreates =
        rows.stream().collect(Collectors.partitioningBy(row -> row.commit().creates()));
    List<Row> superseded = new ArrayList<>();
    superseded.addAll(store(connection, true, byCreates.getOrDefault(true, List.of())));
    superseded.addAll(store(connection, false, byCreates.getOrDefault(false, List.of())));
    trim(
        connection,
        rows.stream().filter(row -> !row.commit().creates() && !superseded.contains(row)).toList());
    return superseded;
  }

  private static List<Row> store(Connection connection, boolean create, List<Row> rows)
      throws SQLException {
    if (rows.isEmpty()) {
      return List.of();
    }
    BitSet stored = new BitSet();
    try (PreparedStatement statement = connection.prepareStatement(create ? CREATE : ADVANCE)) {
      Columns<Row> columns = new Columns<>(connection, statement, rows);
      bindProgress(columns);
      if (create) {
        bindExecution(columns);
      }
      try (ResultSet places = statement.executeQuery()) {
        while (places.next()) {
          stored.set(places.getInt(1) - 1);
        }
      }
    }
    List<Row> superseded = new ArrayList<>();
    for (int index = stored.nextClearBit(0);
        index < rows.size();
        index = stored.nextClearBit(index + 1)) {
      if (!wasStoredBefore(connection, rows.get(index).commit())) {
        superseded.add(rows.get(index));
      }
    }
    return superseded;
  }

  private static void bindProgress(Columns<Row> columns) throws SQLException {
    columns.numbers(Row::id);
    columns.numbers(row -> row.custody().epoch());
    columns.numbers(row -> (long) row.commit().number());
    columns.numbers(row -> row.commit().writer());
    columns.texts(row -> row.progress().status().key());
    columns.times(row -> row.progress().startedAt());
    columns.times(row -> row.progress().finishedAt());
    columns.times(row -> row.progress().wakeAt());
    columns.numbers(row -> (long) row.progress().resumes());
    columns.texts(row -> StoredFailures.code(row.progress().error()));
    columns.texts(row -> StoredFailures.message(row.progress().error()));
    columns.texts(Row::page);
    columns.texts(Row::output);
  }

  private static void bindExecution(Columns<Row> columns) throws SQLException {
    columns.numbers(row -> row.commit().execution().workflowId());
    columns.numbers(row -> (long) row.commit().execution().version());
    columns.texts(row -> row.commit().execution().startNodeId());
    columns.texts(row -> row.commit().execution().triggerType());
    columns.times(row -> row.commit().execution().createdAt());
    columns.times(row -> row.commit().execution().plannedAt());
    columns.texts(Row::input);
    columns.texts(Row::facts);
    columns.numbers(row -> row.custody().owner());
    columns.flags(row -> row.custody().forLead());
  }

  /** A commit is repeated when the connection broke before its answer came. */
  private static boolean wasStoredBefore(Connection connection, Commit commit) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement("select commits, writer from execution where id = ?")) {
      statement.setLong(1, commit.execution().id());
      try (ResultSet row = statement.executeQuery()) {
        return row.next()
            ? row.getInt(1) == commit.number() && row.getLong(2) == commit.writer()
            : commit.kept() == WorkflowOptions.History.FAILURES_ONLY;
      }
    }
  }

  private static void trim(Connection connection, List<Row> rows) throws SQLException {
    List<Row> trimmed =
        rows.stream().filter(row -> row.commit().kept() != WorkflowOptions.History.FULL).toList();
    delete(connection, "delete from journal_page where execution_id = any(?)", trimmed);
    delete(
        connection,
        "delete from execution where id = any(?)",
        trimmed.stream()
            .filter(row -> row.commit().kept() == WorkflowOptions.History.FAILURES_ONLY)
            .toList());
  }

  private static void delete(Connection connection, String sql, List<Row> rows)
      throws SQLException {
    if (!rows.isEmpty()) {
      try (PreparedStatement statement = connection.prepareStatement(sql)) {
        new Columns<>(connection, statement, rows).numbers(Row::id);
        statement.executeUpdate();
      }
    }
  }
}
