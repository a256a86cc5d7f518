package io.millrace.system.deployment;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.JmsClient;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Postgres;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.Queries;
import io.millrace.system.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Two instances with their PostgreSQL and their broker, each started as its admin would. */
final class Group implements AutoCloseable {
  private static final String PASSWORD = "group-password";

  private final Path root = Files.createTempDirectory("cluster-").toRealPath();
  private final Postgres postgres = new Postgres();
  private final int brokerPort = twoFreePorts();
  private final Map<String, Server> instances = new LinkedHashMap<>();
  private final Deque<Peer> launchers = new ArrayDeque<>();

  Group() throws IOException, SQLException {}

  void start() throws IOException {
    Path brokerData = root.resolve("broker");
    launch(Map.of(), "broker", "--port", brokerPort, "--data", brokerData).awaitOutput("is ready");

    Map<String, String> settings = new HashMap<>(postgres.environment());
    settings.put("MILLRACE_BROKER_URL", "mq://" + Fixtures.LOOPBACK + ":" + brokerPort);
    settings.put("MILLRACE_BROKER_PASSWORD", Files.readString(brokerData.resolve("jms.password")));
    settings.put("MILLRACE_ADMIN_PASSWORD", PASSWORD);
    settings.put("MILLRACE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    byte[] key = new byte[32];
    new SecureRandom().nextBytes(key);
    List<Peer> starting = new ArrayList<>();
    for (String name : List.of("east", "west")) {
      Path data = Files.createDirectories(root.resolve(name));
      Files.writeString(data.resolve("secret.key"), Base64.getEncoder().encodeToString(key));
      int port = Fixtures.freePort();
      settings.put("MILLRACE_INSTANCE_NAME", name);
      starting.add(launch(settings, "start", "--port", port, "--data", data));
      instances.put(name, Server.at("http://" + Fixtures.LOOPBACK + ":" + port, PASSWORD, data));
    }
    starting.forEach(launcher -> launcher.awaitOutput("Millrace is ready"));
  }

  private Peer launch(Map<String, String> settings, Object... arguments) {
    launchers.push(Launcher.millrace(settings, arguments));
    return launchers.peek();
  }

  private static int twoFreePorts() {
    int port = Fixtures.freePort();
    return Fixtures.freePort() == port + 1 ? port : twoFreePorts();
  }

  /** Waits until both are members and one leads, and gives the lead first. */
  List<Server> leadAndOther() {
    List<String> rows =
        eventually(
            () ->
                column(
                    "select name from instance where exists (select from instance where leads) order by leads desc"),
            names -> names.size() == 2);
    List<Server> both = rows.stream().map(instances::get).toList();
    both.forEach(Server::awaitHealthy);
    return both;
  }

  /** The instance that has a run, or that ended it. */
  Server ownerOf(long execution) {
    String query = "select name from instance, execution where epoch = owner and id = " + execution;
    return instances.get(eventually(() -> column(query), names -> !names.isEmpty()).get(0));
  }

  JmsClient jms() {
    return new JmsClient(root.resolve("broker"), brokerPort);
  }

  Connection database() throws SQLException {
    return postgres.connect();
  }

  /** The first column of a query's rows. */
  List<String> column(String query) {
    return Queries.column(this::database, query);
  }

  static void signal(String name, Server instance) {
    String command = "kill -%s %d".formatted(name, instance.process("server").pid());
    assertThat(Peer.start("sh", "-c", command).awaitExit()).isZero();
  }

  /** As kill -9, and its launcher does not start it again. */
  static void killForGood(Server instance) throws IOException {
    Files.createFile(instance.data().resolve("run/server.hold"));
    instance.killServer();
  }

  /** Stops all, keeps the logs, and deletes the data. */
  @Override
  public void close() throws IOException {
    launchers.forEach(Peer::close);
    postgres.close();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (file.getParent().endsWith("logs")) {
          String name = root.relativize(file).getName(0) + "-" + file.getFileName();
          Files.move(file, Project.LOGS.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        } else {
          Files.delete(file);
        }
      }
    }
  }
}
