package io.millrace.launcher.instance;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.LogTail;
import io.millrace.launcher.process.Processes;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;

/** One start of an application server's JVM, and what it has logged since. */
public final class ServerStart {
  public static final Duration LIMIT = Duration.ofMinutes(10);

  // WildFly converts the settings before the application can speak, and Payara ends with "]]".
  private static final Pattern OWN_REASON =
      Pattern.compile("(Millrace cannot start:|(?<=SRCFG00039: )).*?(?=(]])?$)");

  private final String product;
  private final Pattern failed;
  private final DataFolder data;
  private final LogTail console;
  private final LogTail log;
  private final Process server;

  /**
   * Starts the process.
   *
   * @param failed the lines with which this server says that it will never be ready
   */
  public ServerStart(String product, Pattern failed, DataFolder data, ProcessBuilder command)
      throws IOException {
    this.product = product;
    this.failed = failed;
    this.data = data;
    this.console = new LogTail(data.log("server-console"));
    this.log = new LogTail(data.log("server"));
    this.server = Processes.start(command, data.pidFile("server"));
  }

  public Optional<String> logged(Pattern line) throws IOException {
    return log.find(line);
  }

  /** The application's own reason to fail, which says more than the server's. */
  public Optional<String> ownReason() throws IOException {
    return log.match(OWN_REASON).map(this::pointingToLogs);
  }

  /** Gives the server once the check holds, and fails as soon as the start has. */
  public Process await(Processes.Check check) throws IOException, InterruptedException {
    if (!Processes.await(LIMIT, () -> isStillStarting() && check.holds())) {
      throw new LaunchException(product + " did not become ready: " + log.summary());
    }
    return server;
  }

  private String pointingToLogs(String reason) {
    return "%s (see %s)".formatted(reason, data.resolve("logs"));
  }

  private boolean isStillStarting() throws IOException {
    Optional<String> early = console.find(failed);
    Optional<String> failure = early.isPresent() ? early : log.find(failed);
    if (failure.isPresent()) {
      String generic = pointingToLogs(product + " did not start: " + failure.get());
      throw new LaunchException(ownReason().orElse(generic));
    }
    if (!server.isAlive()) {
      throw new LaunchException(
          "%s ended with status %d: %s".formatted(product, server.exitValue(), console.summary()));
    }
    return true;
  }
}
