package io.millrace.launcher.backup;

import io.millrace.launcher.database.Sql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The server may have gone on after its backup was made. This keeps the restored one from doing
 * again what the first did meanwhile. It runs before any migration, so its statements must fit the
 * schema of every release.
 */
public final class Safeguards {
  /** The engine stops a run with this entry before each write that must not leave twice. */
  private static final String MARK_RUNS =
      """
      with marked as (
        update execution set
          commits = commits + 1,
          error_message = case when error_code in ('OUTCOME_UNKNOWN', 'STALE_DATA')
            then left(error_message, -1) || '. This run is from a backup, so that may have been done already"'
            else error_message end
        where status in ('pending', 'running', 'failed')
        returning id, commits, start_node, status),
      noted as (
        insert into journal_page (execution_id, number, entries)
        select id, commits, json_build_array(json_build_object(
          'is', 'restored', 'node', start_node, 'item', '', 'at', ?::bigint, 'backupAt', ?::bigint))::text
        from marked)
      select count(*) from marked where status <> 'failed'
      """;

  /** Items that have left a Buffer since would start a new run, which nothing marks. */
  private static final String PAUSE_BUFFERS =
      """
      with held as (
        select id, title, live_version from workflow
        where live_version is not null and id in (select workflow_id from node_queue where item_count > 0))
      update workflow set live_version = null, activated_at = null from held where workflow.id = held.id
      returning format('Paused workflow %s (%s, live version %s): its Buffer holds items that may have been given out since',
        held.id, held.title, held.live_version)
      """;

  /** A schedule makes up no firing from before its workflow was activated. */
  private static final String NO_CATCHING_UP =
      "update workflow set activated_at = date_trunc('milliseconds', now()) where live_version is not null";

  /** One may be the test of a write function, and nobody waits for its answer any more. */
  private static final String NO_ERRANDS = "delete from errand";

  private Safeguards() {}

  /** Gives what the user should know. */
  public static List<String> apply(Connection database, Manifest backup) throws SQLException {
    long unfinished = markRuns(database, Instant.parse(backup.createdAt()));
    List<String> remarks = new ArrayList<>(Sql.column(database, PAUSE_BUFFERS));
    Sql.run(database, List.of(NO_CATCHING_UP, NO_ERRANDS));
    if (unfinished > 0) {
      remarks.add(
          "Unfinished runs: %d. Each goes on, but waits for a person before a write that must not leave twice"
              .formatted(unfinished));
    }
    return remarks;
  }

  private static long markRuns(Connection database, Instant backupAt) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(MARK_RUNS)) {
      statement.setLong(1, System.currentTimeMillis());
      statement.setLong(2, backupAt.toEpochMilli());
      try (ResultSet unfinished = statement.executeQuery()) {
        unfinished.next();
        return unfinished.getLong(1);
      }
    }
  }
}
