package io.millrace.ejb.group;

import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Sql;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The table of leases. Times are the database's, so the instances' clocks need not agree. */
record Members(Sql sql) {
  private static final String UNIQUE_VIOLATION = "23505";

  List<Member> all() {
    return sql.query(
        """
        select epoch, name, grouped, leads, session_name, key_id, joined_at, expires_at, expires_at < now()
        from instance order by epoch""",
        row ->
            new Member(
                row.getLong(1),
                row.getString(2),
                row.getBoolean(3),
                row.getBoolean(4),
                row.getString(5),
                row.getString(6),
                row.getTimestamp(7).toInstant(),
                row.getTimestamp(8).toInstant(),
                row.getBoolean(9)));
  }

  String ownSessionName() {
    return sql.query("select current_setting('application_name')", row -> row.getString(1)).get(0);
  }

  /** The new epoch; empty where the table's constraints refuse the candidate. */
  Optional<Long> add(Candidate candidate, Duration length) {
    return sql
        .numbers(
            """
            insert into instance (name, grouped, key_id, session_name, expires_at)
            values (?, ?, ?, current_setting('application_name'), now() + ? * interval '1 ms')
            on conflict do nothing returning epoch""",
            candidate.name(),
            candidate.grouped(),
            candidate.keyId(),
            length.toMillis())
        .stream()
        .findFirst();
  }

  /**
   * Whether the epoch leads; empty where it has been evicted. It does not wait for the disk, so
   * that a slow one costs no instance its lease.
   */
  Optional<Boolean> renew(long epoch, String keyId, Duration length) {
    return sql
        .query(
            """
            update instance set expires_at = now() + ? * interval '1 ms', key_id = ? where epoch = ?
            returning leads, set_config('synchronous_commit', 'off', true)""",
            row -> row.getBoolean(1),
            length.toMillis(),
            keyId,
            epoch)
        .stream()
        .findFirst();
  }

  boolean takeLead(long epoch) {
    try {
      return !sql.numbers(
              """
              update instance set leads = true
              where epoch = ? and not exists (select from instance where leads) returning epoch""",
              epoch)
          .isEmpty();
    } catch (Sql.Failed e) {
      if (Database.stateOf(e).equals(UNIQUE_VIOLATION)) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Ends the open transactions of those whose lease has expired, which frees their locks, and then
   * their leases. Returns their names.
   */
  List<String> evictExpired() {
    sql.update(
        """
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and usename = current_user and xact_start is not null
          and application_name <> current_setting('application_name')
          and application_name in (select session_name from instance where grouped and expires_at < now())""");
    return sql.query(
        "delete from instance where expires_at < now() returning name", row -> row.getString(1));
  }

  void remove(String name) {
    sql.update("delete from instance where name = ?", name);
  }

  void remove(long epoch) {
    sql.update("delete from instance where epoch = ?", epoch);
  }
}
