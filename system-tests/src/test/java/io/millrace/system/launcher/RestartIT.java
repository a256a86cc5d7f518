package io.millrace.system.launcher;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Server;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(SystemTest.DISRUPTIVE)
class RestartIT extends SystemTest {
  @Test
  @AlsoOnWildFly
  void healsAfterPostgresWasKilledWithoutRestartingTheServer() throws IOException, SQLException {
    long serverBefore = server.process("server").pid();
    execute("CREATE SCHEMA crash; CREATE TABLE crash.note AS SELECT 'committed' AS text");

    try (Server.Outage outage = server.postgresOutage()) {
      eventually(() -> server.http().get("/health").expect(503));
    }

    try (Connection database = server.database();
        Statement statement = database.createStatement();
        ResultSet note = statement.executeQuery("SELECT text FROM crash.note")) {
      assertThat(note.next()).isTrue();
      assertThat(note.getString(1)).isEqualTo("committed");
    }
    assertThat(server.process("server").pid()).isEqualTo(serverBefore);
    execute("DROP SCHEMA crash CASCADE");
  }

  /** One test for all that needs a new launcher, since a start is dear. */
  @Test
  void stopsAllOnSigtermThenStartsWithItsRunsAndADemo() {
    Execution run = api.save(Workflow.single("data_viewer", "{}")).run("{tempC: 21.5}");
    List<ProcessHandle> before = server.process("launcher").descendants().toList();
    assertThat(before).contains(server.process("server"), server.process("postgres"));

    Peer launcher =
        server.restartAll(() -> assertThat(before).noneMatch(ProcessHandle::isAlive), "--demo");

    assertThat(api.execution(run.id()).assertStatus("success").output())
        .isEqualTo(json("{tempC: 21.5}"));
    assertThat(launcher.output()).doesNotContain("Deploying", "password");
    eventually(
        () -> assertThat(launcher.output()).containsPattern("signed alarm .*\"tempC\":8[0-6]"));
    String demo = launcher.output().replaceFirst("(?s).*Demo: workflow (\\d+).*", "$1");
    new Flow(api, Long.parseLong(demo)).pause();
  }

  private void execute(String sql) throws IOException, SQLException {
    try (Connection database = server.database();
        Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
