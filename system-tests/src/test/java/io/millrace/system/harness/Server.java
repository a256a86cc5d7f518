package io.millrace.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/** The Millrace under test: one that this run started, or the one that MILLRACE_URL names. */
public final class Server implements AutoCloseable {
  private static final Duration RECOVERY_LIMIT = Duration.ofMinutes(8);
  private static final String PASSWORD = "MILLRACE_ADMIN_PASSWORD";

  private final String url;
  private final String password;
  private final Path data;
  private Peer launcher;
  private String token;

  private Server(String url, String password, Path data) {
    this.url = url;
    this.password = password;
    this.data = data;
  }

  /** One that something other than the launcher runs. Its URL includes the context root. */
  public static Server at(String url, String adminPassword) {
    return new Server(url, adminPassword, null);
  }

  /** One that a test has started by itself. */
  public static Server at(String url, String password, Path data) {
    return new Server(url, password, data);
  }

  static Server attachOrStart() {
    String url = System.getenv("MILLRACE_URL");
    if (url != null) {
      String data = System.getenv("MILLRACE_DATA_DIR");
      return new Server(
          url,
          Objects.requireNonNull(System.getenv(PASSWORD), "MILLRACE_URL needs " + PASSWORD),
          data == null ? null : Project.ROOT.resolve(data));
    }
    Server server =
        new Server(
            "http://" + Fixtures.LOOPBACK + ":" + Fixtures.freePort(),
            Fixtures.unique("test-password"),
            // The space is on purpose.
            Unchecked.get(() -> Files.createTempDirectory("millrace test ").toRealPath()));
    try {
      server.installExamplePlugin();
      server.launch();
    } catch (RuntimeException | AssertionError failure) {
      Unchecked.run(server::close);
      throw failure;
    }
    return server;
  }

  /** ./millrace test builds it. Without it, only the plugin's own tests fail. */
  private void installExamplePlugin() {
    Path jar = Project.ROOT.resolve("examples/work-orders-plugin/target/work-orders.jar");
    Path plugins = data.resolve("plugins");
    if (Files.exists(jar)) {
      Unchecked.run(
          () -> Files.copy(jar, Files.createDirectories(plugins).resolve(jar.getFileName())));
    }
  }

  private void launch(String... flags) {
    Map<String, String> environment = new HashMap<>(settingsForTests());
    System.getenv().entrySet().stream()
        .filter(variable -> variable.getKey().startsWith("MILLRACE_"))
        .forEach(variable -> environment.put(variable.getKey(), variable.getValue()));
    // As with a user, only the first start is given the password.
    environment.compute(PASSWORD, (name, inherited) -> launcher == null ? password : null);
    Stream<Object> arguments =
        Stream.of("start", "--server", ServerKind.TESTED, "--port", port(), "--data", data);
    launcher = Launcher.millrace(environment, Stream.concat(arguments, Stream.of(flags)).toArray());
    launcher.awaitOutput("Millrace is ready at " + url);
  }

  private static Map<String, String> settingsForTests() {
    return read(Project.ROOT.resolve("system-tests/server.properties"));
  }

  public String url() {
    return url;
  }

  public int port() {
    return URI.create(url).getPort();
  }

  public String adminPassword() {
    return password;
  }

  /** Skips the test if an attached server's folder is unknown. */
  public Path data() {
    assumeTrue(data != null, "Set MILLRACE_DATA_DIR to the data folder of the attached server");
    return data;
  }

  /** Requests without credentials, from the root: for /hooks, /health and refusals. */
  public Http http() {
    return new Http(url);
  }

  public Api api() {
    return new Api(url, this::adminToken);
  }

  public synchronized String adminToken() {
    if (token == null) {
      token = signIn("admin", password).ok().path("token").asText();
    }
    return token;
  }

  public Reply signIn(String user, String userPassword) {
    String basic = Base64.getEncoder().encodeToString((user + ":" + userPassword).getBytes(UTF_8));
    return http().withHeader("Authorization", "Basic " + basic).post("/api/v1/tokens", "{}");
  }

  /** The port of "postgres", "jms" or "server-admin". */
  public int portOf(String listener) {
    return Integer.parseInt(read(data().resolve("ports.properties")).get(listener));
  }

  /** A connection to the server's database, which the caller closes. */
  public Connection database() throws IOException, SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://" + Fixtures.LOOPBACK + ":" + portOf("postgres") + "/millrace",
        "millrace",
        Files.readString(data().resolve("postgres.password")).strip());
  }

  /** The application server's log. */
  public String log() {
    return Unchecked.get(
        () -> new String(Files.readAllBytes(data().resolve("logs/server.log")), UTF_8));
  }

  /** The process of "launcher", "server" or "postgres". */
  public ProcessHandle process(String name) {
    String pid = Unchecked.get(() -> Files.readString(runFile(name + ".pid")).strip());
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }

  /** As kill -9. The launcher starts it again: follow with {@link #awaitHealthy}. */
  public void killServer() {
    end(process("server"), true);
  }

  /** As kill -9. The launcher starts it again: follow with {@link #awaitHealthy}. */
  public void killPostgres() {
    end(process("postgres"), true);
  }

  /** Kills PostgreSQL and keeps it away until the outage is closed, which waits for health. */
  public Outage postgresOutage() {
    Path hold = runFile("postgres.hold");
    Unchecked.run(() -> Files.createFile(hold));
    killPostgres();
    return () -> {
      Unchecked.run(() -> Files.deleteIfExists(hold));
      awaitHealthy();
    };
  }

  public interface Outage extends AutoCloseable {
    @Override
    void close();
  }

  /** Stops the application server gracefully, and waits until it is back. */
  public void restartServer() {
    end(process("server"), false);
    awaitHealthy();
  }

  /**
   * Sends the launcher SIGTERM, runs the checks while all is down, and starts it again with the
   * flags. Gives the new launcher.
   */
  public Peer restartAll(Runnable whileStopped, String... flags) {
    assumeTrue(launcher != null, "The launcher of an attached server is not ours to stop");
    launcher.close();
    try {
      assertThat(launcher.awaitExit()).as(launcher::output).isZero();
      whileStopped.run();
    } finally {
      launch(flags);
    }
    return launcher;
  }

  /** Returns once the application and its database answer. */
  public void awaitHealthy() {
    Eventually.within(RECOVERY_LIMIT)
        .ignoreExceptions()
        .until(() -> http().get("/health").status() == 200);
  }

  private static void end(ProcessHandle process, boolean forcibly) {
    ProcessHandle[] family =
        Stream.concat(
                Stream.of(process), process.children().filter(child -> sameProgram(process, child)))
            .toArray(ProcessHandle[]::new);
    for (ProcessHandle member : family) {
      if (forcibly) {
        member.destroyForcibly();
      } else {
        member.destroy();
      }
    }
    Eventually.within(RECOVERY_LIMIT).until(() -> !process.isAlive());
  }

  /** PostgreSQL's workers, which would otherwise answer for a moment after their parent died. */
  private static boolean sameProgram(ProcessHandle parent, ProcessHandle child) {
    return child.info().command().equals(parent.info().command());
  }

  private Path runFile(String name) {
    return data().resolve("run").resolve(name);
  }

  private static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    Unchecked.run(
        () -> {
          try (Reader reader = Files.newBufferedReader(file)) {
            properties.load(reader);
          }
        });
    Map<String, String> values = new HashMap<>();
    properties.stringPropertyNames().forEach(key -> values.put(key, properties.getProperty(key)));
    return values;
  }

  /** Stops a server that this run started, keeps its logs, and deletes its data. */
  @Override
  public void close() throws IOException {
    if (launcher == null) {
      return;
    }
    launcher.close();
    try (Stream<Path> files = Files.walk(data)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (data.resolve("logs").equals(file.getParent())) {
          Files.move(file, Project.LOGS.resolve(file.getFileName()), REPLACE_EXISTING);
        } else {
          Files.delete(file);
        }
      }
    }
  }
}
