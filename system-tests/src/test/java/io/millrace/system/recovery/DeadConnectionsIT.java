package io.millrace.system.recovery;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Queries.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** An admin, a firewall or another instance may end some sessions of a database that stays up. */
@AlsoOnWildFly
@Order(SystemTest.DISRUPTIVE)
class DeadConnectionsIT extends SystemTest {
  private static final String WAITING =
      "select pid from pg_locks where not granted and relation = 'message_layout'::regclass";

  /** Longer than the pool trusts a connection that it has checked. */
  private static final Duration HEALED = Duration.ofSeconds(3);

  @Test
  void thePoolReplacesThemAndLeavesThoseInUseAlone() throws Exception {
    CompletableFuture<Reply> underWay;
    try (Connection blocker = server.database();
        Statement statement = blocker.createStatement()) {
      blocker.setAutoCommit(false);
      statement.execute("lock table message_layout");
      underWay =
          CompletableFuture.supplyAsync(
              () -> api.raw().get("/message-layouts"), task -> new Thread(task).start());
      List<String> inUse =
          eventually(() -> column(server::database, WAITING), pids -> !pids.isEmpty());

      eventually(
          () ->
              column(
                  server::database,
                  """
                  select pg_terminate_backend(pid) from pg_stat_activity
                  where state = 'idle' and application_name like 'millrace%'"""),
          ended -> !ended.isEmpty());
      Eventually.within(Duration.ofMinutes(2))
          .during(HEALED)
          .until(() -> api.raw().get("/executions").status() == 200);

      assertThat(column(server::database, WAITING)).isEqualTo(inUse);
    }
    underWay.join().expect(200);
  }
}
