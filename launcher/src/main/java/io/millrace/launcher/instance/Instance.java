package io.millrace.launcher.instance;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.database.Database;
import io.millrace.launcher.database.EmbeddedPostgres;
import io.millrace.launcher.database.Migrations;
import io.millrace.launcher.demo.Demo;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.payara.GroupBroker;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.process.Service;
import io.millrace.launcher.process.Supervisor;
import io.millrace.launcher.tls.ServerCertificate;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One running Millrace: its database, its server and perhaps the demo, stopped in reverse. */
public final class Instance implements AutoCloseable {
  private final Installation installation;
  private final DataFolder data;
  private final HttpEndpoint http;
  private final Map<String, String> environment;
  private final PrintStream out;
  private final Deque<AutoCloseable> running = new ArrayDeque<>();

  public Instance(
      Installation installation,
      DataFolder data,
      HttpEndpoint http,
      Map<String, String> environment,
      PrintStream out) {
    this.installation = installation;
    this.data = data;
    this.http = http;
    this.environment = environment;
    this.out = out;
  }

  /** Returns once the API answers. */
  public void start(AppServer server, boolean withDemo) throws IOException, InterruptedException {
    Optional<Database> outside = Database.outside(environment);
    GroupBroker.outside(environment).ifPresent(Instance::requireReachable);
    List<String> javaOptions = JavaOptions.ofServer(environment);
    EmbeddedPostgres postgres = new EmbeddedPostgres(data, installation.postgres(), out);

    // A launcher that was killed leaves its children running, and they hold the ports.
    server.stop();
    postgres.stop();
    http.requireFree();

    Ports ports = new Ports(data.resolve("ports.properties"), http.port());
    AdminAccount admin =
        new AdminAccount(
            data,
            environment.get(ApiClient.PASSWORD_VARIABLE),
            outside.map(Database::toString).orElse("embedded"));
    Database database =
        outside.isPresent() ? reachable(outside.get()) : startEmbedded(postgres, ports, admin);
    Migrations.inEar(installation.ear()).requireKnown(database);

    // The demo's oven is up first and down last, so that no poll of it fails.
    Optional<Demo> demo =
        withDemo ? Optional.of(new Demo(installation, data, ports, out)) : Optional.empty();
    demo.ifPresent(running::push);

    ApiClient api = http.client();
    server.prepare(
        new ServerSettings(
            database, api, serverEnvironment(database, admin), javaOptions, http.certificate()),
        ports);
    supervise(server);
    admin.settle(api, out);
    if (demo.isPresent()) {
      demo.get().install(admin.signIn(api));
    }
    out.println("Millrace is ready at " + http.url());
  }

  private static Database reachable(Database database) {
    Optional<String> problem = database.problem();
    if (problem.isPresent()) {
      throw new LaunchException("cannot use the database " + database + ": " + problem.get());
    }
    return database;
  }

  private static void requireReachable(GroupBroker broker) {
    Optional<String> problem = broker.problem();
    if (problem.isPresent()) {
      throw new LaunchException("cannot reach the broker " + broker + ": " + problem.get());
    }
  }

  private Database startEmbedded(EmbeddedPostgres postgres, Ports ports, AdminAccount admin)
      throws IOException, InterruptedException {
    if (postgres.isNew()) {
      admin.forget();
    }
    Database database = postgres.prepare(ports.reserve("postgres"));
    out.println("Starting PostgreSQL");
    supervise(postgres);
    return database;
  }

  private void supervise(Service service) throws IOException, InterruptedException {
    running.push(Supervisor.start(service, data.holdFile(service.name()), out));
  }

  private Map<String, String> serverEnvironment(Database database, AdminAccount admin)
      throws IOException {
    Map<String, String> settings = new HashMap<>(environment);
    settings.keySet().removeIf(name -> !name.startsWith("MILLRACE_"));
    settings.putAll(database.environment());
    // With its usual eight arenas a core, glibc keeps what the JIT compiler has long freed.
    settings.put("MALLOC_ARENA_MAX", environment.getOrDefault("MALLOC_ARENA_MAX", "2"));
    settings.put("MILLRACE_DATA_DIR", data.root().toString());
    settings.put("MILLRACE_HTTP_ADDRESS", http.address().getHostAddress());
    settings.put("MILLRACE_HTTP_PORT", Integer.toString(http.port()));
    settings.remove("MILLRACE_CONTEXT_ROOT");
    settings.remove(ServerCertificate.PASSWORD_VARIABLE);
    settings.remove(ApiClient.PASSWORD_VARIABLE);
    admin
        .passwordForServer()
        .ifPresent(password -> settings.put(ApiClient.PASSWORD_VARIABLE, password));
    return settings;
  }

  /** Stops every part, also those after one that fails to stop. */
  @Override
  public void close() {
    LaunchException failure = null;
    while (!running.isEmpty()) {
      try {
        running.pop().close();
      } catch (Exception e) {
        failure = new LaunchException("could not stop cleanly: " + e.getMessage(), e);
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
