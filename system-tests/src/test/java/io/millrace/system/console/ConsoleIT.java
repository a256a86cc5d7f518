package io.millrace.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Runs the console's Playwright tests in Chromium, against this server. */
class ConsoleIT extends SystemTest {
  @Test
  void passesItsBrowserTests() {
    Map<String, String> environment = new HashMap<>();
    environment.put("MILLRACE_URL", server.url());
    environment.put("MILLRACE_ADMIN_PASSWORD", server.adminPassword());
    Optional.ofNullable(System.getenv("MILLRACE_CHROMIUM"))
        .ifPresent(path -> environment.put("MILLRACE_CHROMIUM", path));

    Peer playwright =
        closeAfter(
            Peer.start(
                environment, List.of("npm", "--prefix", "web/src/main/frontend", "run", "e2e")));

    int status = playwright.awaitExit();
    System.out.print(playwright.output());
    assertThat(status).as(playwright::output).isZero();
  }
}
