package io.millrace.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each server hides the cause of a failed start in its own way. */
@Tag("deployment")
class WrongSettingIT {
  @TempDir Path data;

  @Test
  void payaraDoesNotStartOnARetentionOfNoDays() {
    assertThat(refusalOf("payara", "MILLRACE_RETENTION_DAYS", "0"))
        .isEqualTo(
            "millrace: Millrace cannot start: millrace.retention.days must be a whole number from 1 to 36500, not '0' (see %s)",
            data.resolve("logs"));
  }

  @Test
  void wildFlyNamesAValueThatItCannotReadAndOneThatABeanRefuses() {
    assertThat(refusalOf("wildfly", "MILLRACE_RETENTION_DAYS", "30d"))
        .contains("millrace.retention.days", "30d");
    assertThat(refusalOf("wildfly", "MILLRACE_HTTP_DENIED", "127.0.9.0/99"))
        .startsWith("millrace: Millrace cannot start: millrace.http.denied: '127.0.9.0/99' is not");
  }

  private String refusalOf(String server, String variable, String value) {
    try (Peer launcher =
        Launcher.millrace(
            Map.of(variable, value, "MILLRACE_JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
            "start",
            "--server",
            server,
            "--port",
            Fixtures.freePort(),
            "--data",
            data)) {
      launcher.awaitOutput("millrace: ");
      assertThat(launcher.awaitExit()).as(launcher::output).isEqualTo(1);
      return launcher.output().substring(launcher.output().indexOf("millrace: ")).strip();
    }
  }
}
