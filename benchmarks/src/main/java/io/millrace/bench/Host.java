package io.millrace.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server under measurement: one that the environment names, or one started on first use. */
public final class Host implements AutoCloseable {
  private final String url;
  private final String password;
  private final Path data;

  /** Empty for a server that someone else started. */
  private final List<String> startCommand;

  private @Nullable Process launcher;

  private Host(String url, String password, Path data, List<String> startCommand) {
    this.url = url;
    this.password = password;
    this.data = data;
    this.startCommand = startCommand;
  }

  static Host of(String server) throws IOException {
    if (System.getenv("MILLRACE_URL") != null) {
      return new Host(
          variable("MILLRACE_URL"),
          variable("MILLRACE_ADMIN_PASSWORD"),
          Path.of(variable("MILLRACE_DATA_DIR")),
          List.of());
    }
    String port = Integer.toString(freePort());
    Path data = Files.createTempDirectory("millrace-bench");
    String script = home().resolve("millrace").toString();
    return new Host(
        "http://127.0.0.1:" + port,
        UUID.randomUUID().toString(),
        data,
        List.of(script, "start", "--server", server, "--port", port, "--data", data.toString()));
  }

  public static Path home() {
    return Path.of(System.getProperty("millrace.home"));
  }

  public static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  public RunningServer api() throws IOException {
    ensureRunning();
    return new RunningServer(url, password);
  }

  /** A connection to the embedded PostgreSQL. */
  Connection database() throws IOException, SQLException {
    ensureRunning();
    Properties ports = new Properties();
    try (InputStream file = Files.newInputStream(data.resolve("ports.properties"))) {
      ports.load(file);
    }
    return DriverManager.getConnection(
        "jdbc:postgresql://127.0.0.1:%s/millrace".formatted(ports.getProperty("postgres")),
        "millrace",
        Files.readString(data.resolve("postgres.password")).strip());
  }

  ServerProcess process() throws IOException {
    ensureRunning();
    return new ServerProcess(
        Long.parseLong(Files.readString(data.resolve("run/server.pid")).strip()));
  }

  /** Stops all, and gives the time from {@code ./millrace start} to its line that it is ready. */
  Duration restart() throws IOException {
    if (startCommand.isEmpty()) {
      throw new IllegalStateException("This benchmark starts its own server: unset MILLRACE_URL");
    }
    ensureRunning();
    stop();
    long begun = System.nanoTime();
    ensureRunning();
    return Duration.ofNanos(System.nanoTime() - begun);
  }

  private void ensureRunning() throws IOException {
    if (startCommand.isEmpty() || launcher != null) {
      return;
    }
    ProcessBuilder builder =
        new ProcessBuilder(startCommand).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("MILLRACE_ADMIN_PASSWORD", password);
    launcher = builder.start();
    BufferedReader output = launcher.inputReader();
    if (output.lines().noneMatch(line -> line.startsWith("Millrace is ready"))) {
      throw new IOException("The server did not start");
    }
  }

  private void stop() {
    if (launcher != null) {
      launcher.toHandle().destroy();
      launcher.onExit().join();
      launcher = null;
    }
  }

  /** Has the next use start on a new data folder. A server that someone else started is left. */
  void discardData() throws IOException {
    stop();
    if (!startCommand.isEmpty() && Files.exists(data)) {
      try (Stream<Path> files = Files.walk(data)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    discardData();
  }

  private static String variable(String name) {
    return Objects.requireNonNull(System.getenv(name), name + " must be set beside MILLRACE_URL");
  }
}
