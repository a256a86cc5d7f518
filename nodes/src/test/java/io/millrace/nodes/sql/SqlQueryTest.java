package io.millrace.nodes.sql;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.nodes.credential.CredentialStore;
import io.millrace.nodes.credential.CredentialType;
import io.millrace.nodes.credential.MemoryCredentials;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against PostgreSQL. */
class SqlQueryTest {
  private static EmbeddedPostgres postgres;

  private final MemoryCredentials credentials = new MemoryCredentials();

  @BeforeAll
  static void startDatabase() throws IOException {
    postgres =
        EmbeddedPostgres.builder()
            .setPGStartupWait(Duration.ofMinutes(2))
            .setServerConfig("listen_addresses", "127.0.0.1")
            .start();
  }

  @AfterAll
  static void stopDatabase() throws IOException {
    postgres.close();
  }

  @BeforeEach
  void createTables() {
    admin(
        """
        drop schema public cascade; create schema public;
        create table lots (lot text primary key, qty int, run bigint);
        create function book() returns int language sql as 'insert into lots values (''booked'') returning 1'""");
    credential("postgres", true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      9007199254740993                               | 9007199254740993
      12345678901234567890.1234567890                | 12345678901234567890.1234567890
      21.50::numeric(4,2)                            | 21.50
      21.3::real                                     | 21.3
      0.1::float8 + 0.2                              | 0.30000000000000004
      array['NaN'::float8, 'infinity', null]         | [null,null,null]
      'NaN'::numeric                                 | null
      null::int                                      | null
      true                                           | true
      B'101'                                         | "101"
      '007'                                          | "007"
      date '2027-03-15'                              | "2027-03-15"
      time '06:00'                                   | "06:00:00"
      timestamp '2027-03-28 02:30'                   | "2027-03-28T02:30:00"
      timestamptz '2027-03-15 08:00:00.123456+01'    | "2027-03-15T07:00:00.123456Z"
      'infinity'::timestamptz                        | "infinity"
      '{"n": 9007199254740993}'::jsonb               | {"n":9007199254740993}
      '\\x00ff'::bytea                               | "AP8="
      array[[1, 2], [3, null]]                       | [[1,2],[3,null]]
      array[timestamptz '2027-03-15 08:00+01']       | ["2027-03-15T07:00:00Z"]
      """)
  void readsValuesExactly(String expression, String expected) {
    assertThat(Json.write(query("select " + expression + " as v").run().output().at("/data/0/v")))
        .isEqualTo(expected);
  }

  @Test
  void bindsEachValueAsWhatItsPlaceNeeds() {
    admin(
        "create table kinds (at timestamptz, id uuid, doc jsonb, tags text[], big bigint, exact numeric, ok boolean, none date)");
    String row =
        """
        {at: '2027-03-15T07:00:00Z', id: '123e4567-e89b-12d3-a456-426614174000', doc: [{a: 1}], tags: ['a,"b', 'c\\\\', null],
         big: 9007199254740993, exact: 0.12345678901234567891, ok: true, none: null}""";

    query("insert into kinds values (:at, :id, :doc, :tags, :big, :exact, :ok, :none)")
        .with("rows", "{{input}}")
        .run("[" + row + "," + row + "]")
        .output();

    assertJson(
        query("select * from kinds where big = any(:ids)")
            .with("parameters", json("{ids: [1, 9007199254740993]}"))
            .run()
            .output()
            .get("data"),
        "[" + row + "," + row + "]");
  }

  @Test
  void aValueThatLooksLikeSqlStaysAValue() {
    String lot = "x'); drop table lots; --";

    query("insert into lots (lot) values (:lot) returning lot")
        .with("parameters", json("{lot: '{{lot}}'}"))
        .run(Map.of("lot", lot))
        .assertOutput(
            Map.of(
                "data",
                List.of(Map.of("lot", lot)),
                "count",
                1,
                "rowsAffected",
                1,
                "truncated",
                false));

    assertThat(lots()).isEqualTo(lot);
    assertThat(credentials.accesses()).containsExactly("mes-db sql_write true");
  }

  @Test
  void insertsAListWholeOrNotAtAll() {
    NodeKit kit = query("").example("Insert a list");

    kit.run().assertOutput("{data: [], count: 0, rowsAffected: 2, truncated: false}");
    kit.run("{data: []}").assertOutput("{data: [], count: 0, rowsAffected: 0, truncated: false}");
    kit.run("{data: [{lot: 'B1', qty: '5'}, {lot: 'A1', qty: 1}]}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "duplicate key", "A1");
    kit.run("{data: [{lot: 'B1', qty: 5}, {lot: 'B2'}]}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "rows[1]", "qty");
    kit.run("{}").assertFailed(ErrorCode.VALIDATION_ERROR, "'rows' must be a list");

    assertThat(lots()).isEqualTo("A1,A2");
  }

  @Test
  void failsPastTheRowLimitUnlessToldToTruncate() {
    NodeKit endless = query("select generate_series(1, 2000000000) as n").with("maxRows", 2);

    endless.run().assertFailed(ErrorCode.VALIDATION_ERROR, "more than 2 rows (maxRows)");
    endless
        .with("truncate", true)
        .run()
        .assertOutput("{data: [{n: 1}, {n: 2}], count: 2, rowsAffected: 0, truncated: true}");
    query("insert into lots values ('a'), ('b') returning lot")
        .with("maxRows", 1)
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "nothing was changed");
    query("select repeat('x', 100000) from generate_series(1, 400)")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "32 MB");
    assertThat(lots()).isNull();
  }

  @Test
  void theDatabaseRefusesAChangeThatPassesForARead() {
    query("select book()")
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "read-only", "changesData");
    query("insert into lots values ('a')")
        .with("changesData", false)
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "read-only");
    query("select set_config('transaction_read_only', 'off', true), book()")
        .run()
        .flow()
        .assertStatus("failed");
    assertThat(lots()).isNull();

    query("select book()").with("changesData", true).run().output();
    assertThat(lots()).isEqualTo("booked");
  }

  @Test
  void aCredentialIsReadOnlyUntilItIsMarkedWritable() {
    credential("postgres", false);

    query("insert into lots values ('a')")
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "not writable");
    assertThat(credentials.accesses()).containsExactly("mes-db sql_write false");
  }

  @Test
  void aLostLinkLeavesAChangeToAPersonAndAReadToRetry() {
    NodeKit kit = query("select pg_terminate_backend(pg_backend_pid())");

    kit.run().assertFailed(ErrorCode.NETWORK_ERROR);
    NodeResult result = kit.with("changesData", true).run().assertFailed(ErrorCode.OUTCOME_UNKNOWN);

    assertThat(result.flow().execution().at("/pending_write/write/sql").asText())
        .contains("pg_terminate_backend");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "insert into lots select 'late' from pg_sleep(600)",
        "select pg_sleep(n / 500 * 600) from generate_series(1, 500) n"
      })
  void cancelsAStatementAtTheTimeout(String sql) {
    query(sql)
        .with("settings", json("{timeoutSeconds: 2}"))
        .run()
        .assertFailed(ErrorCode.NODE_TIMEOUT);

    assertThat(admin("select count(*) from pg_stat_activity where wait_event = 'PgSleep'"))
        .isEqualTo("0");
    assertThat(lots()).isNull();
  }

  @Test
  void namesWhatIsWrong() {
    query("select * from gone").run().assertFailed(ErrorCode.CONFIG_ERROR, "mes-db", "gone");
    query("select 1 as a, 2 as a")
        .run()
        .assertFailed(ErrorCode.CONFIG_ERROR, "two columns named 'a'");
    query("select :a")
        .with("parameters", json("{a: 1e262144}"))
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "1E+262144");
    query("select :a").assertInvalid("parameters", ":a");
    query("select ':a'")
        .with("parameters", json("{a: 1}"))
        .assertInvalid("parameters.a", "outside quotes");
    query("select 1").with("dataSource", "jdbc/mes").assertInvalid("credentialId", "not both");
    credential("nobody", true);
    query("delete from lots").run().assertFailed(ErrorCode.AUTH_ERROR, "nobody");
  }

  @Test
  void usesADataSourceOfTheServerUnlessItReachesMillracesTables() {
    NodeKit kit = query("").config("{dataSource: 'jdbc/mes', sql: 'select 1 as n'}");
    assertJson(kit.run().output().get("data"), "[{n: 1}]");

    admin("create table credential_access (execution_id bigint)");

    kit.run().assertFailed(ErrorCode.PERMISSION_ERROR, "Millrace's own database");
    query("select 1").run().assertFailed(ErrorCode.PERMISSION_ERROR, "Millrace's own database");
    kit.with("dataSource", "jdbc/gone")
        .run()
        .assertFailed(ErrorCode.CONFIG_ERROR, "no data source 'jdbc/gone'");
  }

  private NodeKit query(String sql) {
    return NodeKit.of(new SqlQuery())
        .service(CredentialStore.class, credentials)
        .service(
            DataSources.class,
            name ->
                Optional.of(postgres.getPostgresDatabase())
                    .filter(unused -> name.value().equals("jdbc/mes")))
        .with("credentialId", "mes-db")
        .with("sql", sql);
  }

  private void credential(String username, boolean writable) {
    credentials.put(
        "mes-db",
        CredentialType.POSTGRESQL,
        Map.of(
            "host",
            "127.0.0.1",
            "port",
            postgres.getPort(),
            "database",
            "postgres",
            "username",
            username,
            "writable",
            writable));
  }

  private static String lots() {
    return admin("select string_agg(lot, ',' order by lot) from lots");
  }

  private static String admin(String sql) {
    try (Connection connection = postgres.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      return statement.execute(sql) && statement.getResultSet().next()
          ? statement.getResultSet().getString(1)
          : null;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
