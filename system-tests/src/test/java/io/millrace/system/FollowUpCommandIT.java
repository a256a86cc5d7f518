package io.millrace.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Runs the command of {@code ./millrace test --then}, while the server is still undisturbed. */
@AlsoOnWildFly
@Order(SystemTest.DISRUPTIVE - 1)
@EnabledIfEnvironmentVariable(named = FollowUpCommandIT.COMMAND, matches = "(?s).+")
class FollowUpCommandIT extends SystemTest {
  static final String COMMAND = "SYSTEM_TESTS_THEN";

  @Test
  void succeeds() {
    Map<String, String> environment =
        Map.of("MILLRACE_URL", server.url(), "MILLRACE_ADMIN_PASSWORD", server.adminPassword());
    Peer command =
        closeAfter(Peer.start(environment, List.of("bash", "-c", System.getenv(COMMAND))));

    int status = command.awaitExit();

    System.out.print(command.output());
    assertThat(status).as(command::output).isZero();
  }
}
