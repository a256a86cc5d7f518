package io.millrace.system.launcher;

import static io.millrace.system.harness.Fixtures.freePort;
import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Launcher.millrace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.ServerKind;
import io.millrace.system.harness.SystemTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What ./millrace start promises. */
class StartIT extends SystemTest {
  @TempDir Path folder;

  @Test
  void isHealthy() {
    assertThat(server.http().get("/health").ok().path("status")).isEqualTo(json("'UP'"));
  }

  @Test
  void refusesATakenPort() {
    assertRefused(
        millrace(Map.of(), "start", "--port", server.port(), "--data", folder),
        "port " + server.port() + " on 127.0.0.1 is taken");
  }

  @Test
  void refusesADataFolderInUseAndLeavesItsOwnerAlone() {
    assertRefused(
        millrace(Map.of(), "start", "--port", freePort(), "--data", server.data()),
        "is in use by another Millrace (process " + server.process("launcher").pid() + ")");
    server.http().get("/health").ok();
  }

  @Test
  void refusesAPathThatPayaraCannotLoadFrom() {
    assertRefused(
        millrace(Map.of(), "start", "--port", freePort(), "--data", folder + "/Öfen"),
        "choose a --data path in ASCII");
  }

  @Test
  void namesAMissingJdk() {
    assertRefused(millrace(Map.of("JAVA_HOME", folder.toString()), "start"), "no JDK found");
  }

  @Test
  void namesAnOutsideDatabaseThatIsAwayWithoutItsPassword() {
    String url = "jdbc:postgresql://127.0.0.1:" + freePort() + "/plant";
    Map<String, String> outside =
        Map.of("MILLRACE_DB_URL", url + "?password=hunter2", "MILLRACE_DB_USER", "mill");
    Peer launcher = millrace(outside, "start", "--port", freePort(), "--data", folder);

    assertRefused(launcher, "cannot use the database " + url + ": ");
    assertThat(launcher.output()).doesNotContain("hunter2");
  }

  @Test
  void runsPostgres17WithDurableCommits() throws IOException, SQLException {
    try (Connection database = server.database();
        Statement statement = database.createStatement();
        ResultSet settings =
            statement.executeQuery(
                "SELECT current_setting('fsync'), current_setting('synchronous_commit')")) {
      settings.next();
      assertThat(List.of(settings.getString(1), settings.getString(2))).containsOnly("on");
      assertThat(database.getMetaData().getDatabaseMajorVersion()).isEqualTo(17);
    }
  }

  @Test
  void keepsPostgresBehindItsPassword() {
    String url = "jdbc:postgresql://127.0.0.1:" + server.portOf("postgres") + "/millrace";
    assertThatThrownBy(() -> DriverManager.getConnection(url, "millrace", "millrace"))
        .hasMessageContaining("password authentication failed");
  }

  @Test
  @AlsoOnWildFly
  void keepsTheServersAdminPortBehindAPassword() {
    Http admin =
        new Http("http://127.0.0.1:" + server.portOf("server-admin"))
            .withHeader("Accept", "application/json");
    String path =
        ServerKind.TESTED == ServerKind.PAYARA ? "/management/domain/version" : "/management";
    assertThat(admin.get(path).status()).isEqualTo(401);
  }

  @Test
  @AlsoOnWildFly
  void listensOnLoopbackOnly() {
    Peer sockets = Peer.start("ss", "--no-header", "--listening", "-tunp");
    assertThat(sockets.awaitExit()).isZero();
    List<String> pids = processes().map(process -> "pid=" + process.pid() + ",").toList();

    List<String> addresses =
        sockets
            .output()
            .lines()
            .filter(line -> pids.stream().anyMatch(line::contains))
            .map(line -> line.split("\\s+")[4].replace("[::ffff:127.0.0.1]", "127.0.0.1"))
            .toList();

    assertThat(addresses)
        .contains("127.0.0.1:" + server.port(), "127.0.0.1:" + server.portOf("postgres"))
        .allMatch(address -> address.startsWith("127.0.0.1:"));
  }

  @Test
  @AlsoOnWildFly
  void showsNoPasswordInAnyCommandLine() throws IOException {
    String databasePassword = Files.readString(server.data().resolve("postgres.password")).strip();
    for (String name : List.of("launcher", "server", "postgres")) {
      assertThat(Files.readString(Path.of("/proc/" + server.process(name).pid() + "/cmdline")))
          .isNotEmpty()
          .doesNotContain(server.adminPassword(), databasePassword);
    }
    assertThat(server.log()).doesNotContain(server.adminPassword(), databasePassword);
  }

  @Test
  void closesTheDataFolderToOthers() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    millrace(Map.of(), "start", "--port", server.port(), "--data", folder).awaitExit();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
        .isEqualTo("rwx------");
  }

  private Stream<ProcessHandle> processes() {
    return Stream.of("launcher", "server", "postgres").map(server::process);
  }

  private static void assertRefused(Peer launcher, String reason) {
    assertThat(launcher.awaitExit()).as(launcher::output).isEqualTo(1);
    assertThat(launcher.output().lines())
        .singleElement()
        .asString()
        .startsWith("millrace: ")
        .contains(reason);
  }
}
