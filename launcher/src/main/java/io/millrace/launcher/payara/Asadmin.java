package io.millrace.launcher.payara;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.LogTail;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Runs commands on the domain, all in one asadmin process whose folder is the domain's. */
record Asadmin(Domain domain, int port, Path log) {
  private static final Duration LIMIT = Duration.ofMinutes(15);
  private static final Pattern FAILURE =
      Pattern.compile("^(remote failure|Invalid |Authentication failed|Command \\S+ (failed|not))");

  /** Stops at the first command that fails; asadmin itself would carry on. */
  void run(List<String> commands) throws IOException, InterruptedException {
    Path script = Files.write(domain.root().resolve("deployment.asadmin"), commands);
    LogTail output = new LogTail(log);
    ProcessBuilder builder =
        Processes.detached(
            List.of(
                Processes.java(),
                marker(domain.root()),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.language=en",
                "-jar",
                domain.install().resolve("lib/client/appserver-cli.jar").toString(),
                "--host=" + Ports.LOOPBACK,
                "--port=" + port,
                "--user=admin",
                "--passwordfile=" + domain.adminPasswordFile(),
                "--interactive=false",
                "multimode",
                "--file",
                script.toString()),
            log);
    // Keeps asadmin's session cache out of the user's home.
    builder.environment().put("AS_GFCLIENT", domain.root().resolve("generated/client").toString());
    Process process = builder.directory(domain.root().toFile()).start();
    try {
      process.getOutputStream().close();
      Processes.await(LIMIT, () -> !process.isAlive() || output.find(FAILURE).isPresent());
      Optional<String> failure = output.find(FAILURE);
      if (failure.isPresent()) {
        throw new LaunchException(
            "Payara refused a command: %s (see %s)".formatted(failure.get(), log.getParent()));
      }
      if (process.isAlive() || process.exitValue() != 0) {
        throw new LaunchException("asadmin did not finish: " + output.summary());
      }
    } finally {
      process.destroyForcibly();
    }
  }

  /** The first argument of this domain's asadmin, and of no other process. */
  static String marker(Path domainRoot) {
    return "-Dmillrace.asadmin=" + domainRoot;
  }
}
