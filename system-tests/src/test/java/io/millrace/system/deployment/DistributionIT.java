package io.millrace.system.deployment;

import static io.millrace.system.deployment.DatabaseContents.execute;
import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Queries.column;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Api;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.Reply;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The distribution archive opens a release's upgrade fixture, runs the demo beside it, and backs it
 * up. A first start is dear, so the tests share one. They go from reading to changing to stopping.
 */
@Tag("deployment")
@ParameterizedClass
@MethodSource("io.millrace.system.deployment.UpgradeFixture#all")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DistributionIT {
  private static final Map<String, String> NONE = Map.of();
  private static final String DATA = "plant data";

  /** What a plugin might add. */
  private static final String UNKNOWN_TO_MILLRACE =
      """
      create schema "Plant Lab";
      create type "Plant Lab".grade as enum ('good', 'it''s scrap');
      create table "Plant Lab".marker (note text);
      create table "Plant Lab"."Sample ?" (
        id serial primary key, gone int, grade "Plant Lab".grade default 'good', "a ""note""\" varchar(40) collate "C",
        kg numeric(8, 3) check (kg > 0), grams numeric generated always as (kg * 1000) stored,
        ratio float8, took interval, raw bytea, tags text[]) with (fillfactor = 70);
      alter table "Plant Lab"."Sample ?" drop gone;
      insert into "Plant Lab"."Sample ?" values
        (default, 'it''s scrap', E'\\\\.\\n\\t炉', 1.25, default, 0.1 + 0.2::float8, '-1 day 2:00', '\\x00ff', '{a,NULL}');
      create view "Plant Lab".heavy as select id from "Plant Lab"."Sample ?" where kg > 1
      """;

  private static UnpackedArchive archive;
  private static String restored;
  private static Peer launcher;
  private static int port;
  private static String token;
  private static Api api;

  @Parameter UpgradeFixture fixture;

  @BeforeParameterizedClassInvocation
  static void restoreAndStart(UpgradeFixture fixture) throws IOException {
    archive = new UnpackedArchive();
    archive.bring(fixture.folder(), "fixture");
    restored = archive.run(0, NONE, "restore", "fixture/backup.zip", "--data", DATA);
    port = Fixtures.freePort();
    Map<String, String> settings =
        Map.of(
            "MILLRACE_ADMIN_PASSWORD",
            UpgradeFixture.ADMIN_PASSWORD,
            "MILLRACE_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1");
    launcher = archive.start(settings, "start", "--demo", "--port", port, "--data", DATA);
    launcher.awaitOutput("Millrace is ready at " + url());
    token = signIn("admin", UpgradeFixture.ADMIN_PASSWORD).ok().path("token").asText();
    api = new Api(url(), () -> token);
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() throws IOException {
    if (launcher != null) {
      launcher.close();
      Path log = data().resolve("logs/server.log");
      if (Files.exists(log)) {
        Files.copy(log, Project.LOGS.resolve(Fixtures.unique("archive-server") + ".log"));
      }
    }
    if (archive != null) {
      archive.close();
    }
  }

  @Test
  @Order(1)
  void runsTheDemoAndHoldsWhatAnAdminNeeds() {
    launcher.awaitOutput("Demo: signed alarm no. 1");

    assertThat(new Http(url()).get("/").text()).contains("<title>Millrace");
    assertThat(
            Stream.of(
                    "millrace.ear",
                    "millrace.service",
                    "payara-config/README.md",
                    "wildfly-config/millrace.cli",
                    "docs/licences.md")
                .map(archive.program()::resolve))
        .allSatisfy(file -> assertThat(file).isNotEmptyFile());
  }

  @Test
  @Order(2)
  void answersAllThatTheFixturesReleaseAnswered() {
    JsonNode replies = fixture.record().path("replies");

    assertThat(replies).isNotEmpty();
    replies.forEachEntry((route, then) -> assertHolds(api.get(route), then, route));
    assertThat(api.get("/workflows").findValues("fault")).isEmpty();
    assertThat(api.get("/connections").findValues("fault")).isEmpty();
  }

  @Test
  @Order(3)
  void passwordsTokensAndSecretsStillWork() throws GeneralSecurityException {
    signIn("olga", UpgradeFixture.OPERATOR_PASSWORD).ok();
    assertThat(
            new Api(url(), () -> fixture.record().path("token").asText())
                .get("/me")
                .path("name")
                .asText())
        .isEqualTo("olga");

    try (Receiver mes = new Receiver()) {
      byte[] body = ("{\"port\": " + URI.create(mes.url()).getPort() + "}").getBytes(UTF_8);
      Mac hmac = Mac.getInstance("HmacSHA256");
      hmac.init(new SecretKeySpec(UpgradeFixture.HOOK_SECRET.getBytes(UTF_8), "HmacSHA256"));
      new Http(url())
          .withHeader("X-Signature", HexFormat.of().formatHex(hmac.doFinal(body)))
          .post("/hooks/signed", body)
          .ok();

      assertThat(mes.await(1).get(0).header("Authorization"))
          .isEqualTo("Bearer " + UpgradeFixture.BEARER_TOKEN);
    }
  }

  @Test
  @Order(4)
  void restoredRunsGoOnButLeaveAWriteThatMayHaveLeftToAPerson() {
    assertThat(restored).contains("Unfinished runs: 2");
    assertThat(api.awaitExecution(fixture.id("parked"), "success").output()).isEqualTo(json("42"));

    Execution held = api.awaitExecution(fixture.id("parkedWrite"), "failed");
    assertThat(held.errorCode()).isEqualTo("OUTCOME_UNKNOWN");
    assertThat(held.errorMessage()).contains("restored from a backup");
    api.post("/executions/" + held.id() + "/resume", "{write: 'send'}");
    assertThat(api.awaitExecution(held.id(), "success").output()).isEqualTo(json("42"));

    long waiting = fixture.id("awaitsDecision");
    assertThat(api.execution(waiting).errorMessage())
        .contains("may or may not have arrived", "from a backup");
    api.post("/executions/" + waiting + "/resume", "{write: 'skip'}");
    api.awaitExecution(waiting, "success");
  }

  @Test
  @Order(5)
  void aBufferKeepsItsItemsAndItsWorkflowIsPaused() {
    Flow buffer = new Flow(api, fixture.id("buffer"));

    assertThat(restored).contains("Paused workflow " + buffer.id());
    assertThat(api.get(buffer.path()).path("active").asBoolean()).isFalse();
    assertThat(buffer.run("3").outputs("batch")).containsExactly(json("[1, {lot: 'two'}, 3]"));
  }

  @Test
  @Order(6)
  void theExportedFilesStillFitTheServer() throws IOException {
    Map<String, String> environment =
        Map.of(
            "MILLRACE_URL",
            url(),
            "MILLRACE_TOKEN",
            token,
            "SHARE_PASSWORD",
            UpgradeFixture.SHARE_PASSWORD,
            "SIGNED_START_SECRET",
            UpgradeFixture.HOOK_SECRET);
    assertThat(archive.run(0, environment, "apply", "fixture/definitions", "--dry-run"))
        .contains("workflows/buffer.json: activate", "Dry run: 1 to change")
        .doesNotContain("is not set");

    try (Stream<Path> files = Files.list(fixture.folder().resolve("exports"))) {
      assertThat(files.toList())
          .isNotEmpty()
          .allSatisfy(
              file -> {
                JsonNode saved = api.post("/workflows/import", Files.readAllBytes(file));
                JsonNode then = json(Files.readString(file));
                assertThat(saved.get("nodes")).isEqualTo(then.get("nodes"));
                assertThat(saved.get("edges")).isEqualTo(then.get("edges"));
              });
    }
  }

  @Test
  @Order(7)
  void aSnapshotOfTheRunningServerComesBackWholeInAnOutsideDatabase() throws Exception {
    try (Connection source = connect("millrace")) {
      execute(source, UNKNOWN_TO_MILLRACE);
      Map<String, List<String>> before = DatabaseContents.rows(source);
      List<String> structure = DatabaseContents.structure(source);
      assertThat(backUpWhileARowIsAdded(source)).contains("secret.key, which is not in the backup");
      execute(source, "delete from \"Plant Lab\".marker");
      Map<String, List<String>> after = DatabaseContents.rows(source);

      execute(source, "create role plant login password 'outside'");
      execute(source, "create database plant owner plant");
      Map<String, String> outside =
          Map.of(
              "MILLRACE_DB_URL",
              databaseUrl("plant"),
              "MILLRACE_DB_USER",
              "plant",
              "MILLRACE_DB_PASSWORD",
              "outside");
      assertThat(archive.run(1, outside, "restore", "night.zip", "--data", "second"))
          .contains("need the key");
      assertThat(archive.home().resolve("second")).doesNotExist();
      archive.run(0, outside, "restore", "fixture/backup.zip", "--data", "second");
      assertThat(archive.run(1, outside, "restore", "night.zip", "--data", "second"))
          .contains("holds data already");
      archive.run(0, outside, "restore", "night.zip", "--data", "second", "--overwrite", "--exact");

      try (Connection copy = connect("plant")) {
        assertRowsBetween(DatabaseContents.rows(copy), before, after);
        assertThat(DatabaseContents.structure(copy)).isEqualTo(structure);
      }
      assertThat(archive.home().resolve("second/plugins/work-orders.jar"))
          .hasSameBinaryContentAs(data().resolve("plugins/work-orders.jar"));
    }
    assertThat(archive.run(1, NONE, "restore", "night.zip", "--data", DATA, "--overwrite"))
        .contains("is in use by another Millrace");
  }

  @Test
  @Order(8)
  void aDatabaseOrABackupOfALaterReleaseIsRefusedUntouched() throws Exception {
    try (Connection database = connect("millrace")) {
      execute(
          database,
          "insert into flyway_schema_history values (9999, '9999', 'later', 'SQL', 'V9999__later.sql', 1, 'millrace', now(), 1, true)");
    }
    launcher.close();
    assertThat(launcher.awaitExit()).isZero();
    archive.run(0, NONE, "backup", "before.zip", "--data", DATA);

    assertThat(archive.run(1, NONE, "start", "--port", port, "--data", DATA).lines())
        .noneMatch(line -> line.contains("Exception"))
        .last()
        .isEqualTo(
            "millrace: the database is from a later release of Millrace (schema version 9999), and nothing was changed. Use that release, or restore an earlier backup.");
    assertThat(archive.run(1, NONE, "restore", "before.zip", "--data", DATA, "--overwrite"))
        .contains("before.zip is from a later release");

    archive.run(0, NONE, "backup", "after.zip", "--data", DATA);
    assertThat(contentsOf("after.zip")).isEqualTo(contentsOf("before.zip")).hasSizeGreaterThan(20);
  }

  /** The backup has begun when it waits for the lock, so it must not see the row. */
  private static String backUpWhileARowIsAdded(Connection watcher)
      throws IOException, SQLException {
    try (Connection writer = connect("millrace")) {
      writer.setAutoCommit(false);
      execute(writer, "lock table \"Plant Lab\".marker");
      Peer backup = archive.start(NONE, "backup", "night.zip", "--data", DATA);
      eventually(
          () ->
              column(
                  watcher,
                  "select pid from pg_stat_activity where wait_event_type = 'Lock' and query like 'lock table%'"),
          waiting -> !waiting.isEmpty() || !backup.process().isAlive());
      execute(writer, "insert into \"Plant Lab\".marker values ('after the snapshot')");
      writer.commit();
      return UnpackedArchive.succeed(backup);
    }
  }

  /** The demo goes on, so where a table has changed, only the rows that have not are known. */
  private static void assertRowsBetween(
      Map<String, List<String>> copy,
      Map<String, List<String>> before,
      Map<String, List<String>> after) {
    assertThat(copy).containsOnlyKeys(before.keySet());
    assertThat(List.of("public.execution", "public.journal_page", "work_orders.work_order"))
        .allSatisfy(table -> assertThat(copy.get(table)).isNotEmpty());
    before.forEach(
        (table, rows) -> {
          if (table.startsWith("public.execution_count")) {
            // These pass through other states, and come back to the same.
            return;
          }
          if (rows.equals(after.get(table))) {
            assertThat(copy.get(table)).as(table).isEqualTo(rows);
          } else {
            assertThat(rows.stream().filter(after.get(table)::contains))
                .as(table)
                .isSubsetOf(copy.get(table));
          }
        });
  }

  /** A later release may add to a reply, and to the log of a run. */
  private static void assertHolds(JsonNode now, JsonNode then, String place) {
    if (then.isObject()) {
      then.forEachEntry(
          (key, value) -> {
            if (key.equals("error_message") && value.isTextual()) {
              assertThat(now.path(key).asText()).as(place).startsWith(value.asText());
            } else if (!key.equals("health")) {
              assertHolds(now.path(key), value, place + "." + key);
            }
          });
    } else if (then.isArray()) {
      assertThat(now.size())
          .as(place)
          .isEqualTo(place.endsWith(".logs") ? Math.max(now.size(), then.size()) : then.size());
      IntStream.range(0, then.size())
          .forEach(
              index -> assertHolds(now.path(index), then.get(index), place + "[" + index + "]"));
    } else {
      assertThat((Object) now).as(place).isEqualTo(then);
    }
  }

  private static Map<String, String> contentsOf(String backup) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (ZipFile zip = new ZipFile(archive.home().resolve(backup).toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        contents.put(
            entry.getName(),
            new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                .replaceFirst("\"createdAt\": .*", ""));
      }
    }
    return contents;
  }

  private static Reply signIn(String user, String password) {
    return new Http(url())
        .withHeader(
            "Authorization",
            "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)))
        .post("/api/v1/tokens", "{}");
  }

  private static Connection connect(String database) throws IOException, SQLException {
    return DriverManager.getConnection(
        databaseUrl(database),
        "millrace",
        Files.readString(data().resolve("postgres.password")).strip());
  }

  private static String databaseUrl(String database) throws IOException {
    Properties ports = new Properties();
    try (Reader file = Files.newBufferedReader(data().resolve("ports.properties"))) {
      ports.load(file);
    }
    return "jdbc:postgresql://%s:%s/%s"
        .formatted(Fixtures.LOOPBACK, ports.get("postgres"), database);
  }

  private static String url() {
    return "http://" + Fixtures.LOOPBACK + ":" + port;
  }

  private static Path data() {
    return archive.home().resolve(DATA);
  }
}
