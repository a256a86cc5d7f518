package io.millrace.launcher.wildfly;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.database.Database;
import io.millrace.launcher.files.Archives;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Fingerprint;
import io.millrace.launcher.files.Folders;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.files.PrivateFiles;
import io.millrace.launcher.instance.AppServer;
import io.millrace.launcher.instance.Application;
import io.millrace.launcher.instance.ServerSettings;
import io.millrace.launcher.instance.ServerStart;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.process.Processes;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** WildFly, as a standalone server configured from wildfly-config. */
public final class WildFly implements AppServer {
  private static final Duration STOP_LIMIT = Duration.ofSeconds(40);
  private static final Pattern NOT_UNPACKED = Pattern.compile("^[^/]+/(docs|domain|appclient)/");
  // These separate the folders of a module path, or mean something in URLs or expressions.
  private static final Pattern UNUSABLE_IN_PATH = Pattern.compile("[:!#%?$]");
  private static final Pattern FAILED =
      Pattern.compile("MSC000001|WFLYCTL0013|WFLYSRV0026|WFLYSRV0055|WFLYSRV0056");
  private static final Pattern STARTED = Pattern.compile("WFLYSRV0025");

  /** What bin/standalone.sh opens to the server's modules. */
  private static final List<String> OPENED_PACKAGES =
      Stream.of(
              "java.base/java.io",
              "java.base/java.lang",
              "java.base/java.lang.invoke",
              "java.base/java.lang.reflect",
              "java.base/java.net",
              "java.base/java.security",
              "java.base/java.util",
              "java.base/java.util.concurrent",
              "java.management/javax.management",
              "java.naming/javax.naming")
          .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
          .toList();

  private final Installation installation;
  private final DataFolder data;
  private final PrintStream out;
  private final Path distribution;
  private final Path unpacked;
  private final Standalone standalone;
  private @Nullable ServerSettings settings;
  private int adminPort;
  private int jmsPort;

  public WildFly(Installation installation, DataFolder data, PrintStream out) throws IOException {
    if (UNUSABLE_IN_PATH.matcher(data.root().toString()).find()) {
      throw new LaunchException(
          "WildFly cannot run from %s: choose a --data path without any of : ! # %% ? $."
              .formatted(data.root()));
    }
    this.installation = installation;
    this.data = data;
    this.out = out;
    this.distribution = installation.distribution("WildFly-Archive");
    if (!Files.exists(distribution)) {
      throw new LaunchException(
          "WildFly is not part of this installation. Put %s (the Maven artifact org.wildfly:wildfly-dist) in %s."
              .formatted(distribution.getFileName(), distribution.getParent()));
    }
    String name = distribution.getFileName().toString().replace(".zip", "");
    this.unpacked = data.resolve("runtime").resolve(name);
    this.standalone =
        new Standalone(unpacked.resolve(name.replace("-dist", "")), data.resolve("wildfly"));
  }

  @Override
  public void prepare(ServerSettings settings, Ports ports) throws IOException {
    this.settings = settings;
    this.adminPort = ports.reserve("server-admin");
    this.jmsPort = ports.reserve("jms");
    if (!Files.exists(unpacked)) {
      out.println("Unpacking WildFly");
      Files.deleteIfExists(configuredMark());
      Archives.unzip(distribution, unpacked, NOT_UNPACKED.asPredicate().negate());
    }
    // Only here is the archive taken, so a restart after a crash never brings in a newer build.
    Application application = Application.of(installation.ear(), data.resolve("plugins"));
    Fingerprint contents = new Fingerprint();
    application.addTo(contents);
    Path contentsFile = standalone.root().resolve("application");
    if (!contents.isStoredIn(contentsFile)) {
      Files.deleteIfExists(contentsFile);
      application.writeTo(Files.createDirectories(standalone.root()).resolve("millrace.ear"));
      contents.storeIn(contentsFile);
    }
  }

  @Override
  public Process start() throws IOException, InterruptedException {
    ServerSettings settings = Objects.requireNonNull(this.settings, "prepare comes first");
    configure(settings);
    standalone.writeUsers(
        PrivateFiles.secret(standalone.root().resolve("admin.password")),
        PrivateFiles.secret(data.resolve("jms.password")));
    // A server that was killed leaves its unpacked copy of the archive behind.
    Folders.deleteTree(standalone.root().resolve("tmp"));
    // The application migrates the schema as it starts, and fails for good without the database.
    Processes.await(ServerStart.LIMIT, () -> settings.database().problem().isEmpty());
    out.println("Starting WildFly");
    ServerStart start = new ServerStart("WildFly", FAILED, data, command(settings));
    return start.await(() -> start.logged(STARTED).isPresent() && settings.api().isHealthy());
  }

  private void configure(ServerSettings settings) throws IOException, InterruptedException {
    Path config = installation.wildFlyConfig();
    Path eclipseLink = installation.distribution("EclipseLink-Archive");
    CliScript script = CliScript.read(config, settings.certificate() != null);
    Fingerprint inputs =
        new Fingerprint()
            .add("place", unpacked.toString())
            .add("commands", script.toString())
            .add("certificate", String.valueOf(settings.certificate()))
            .add(Installation.jarOf(WildFly.class))
            .add(eclipseLink)
            .add(Database.driverJar());
    if (!inputs.isStoredIn(configuredMark())) {
      out.println("Configuring WildFly");
      Files.deleteIfExists(configuredMark());
      standalone.reset(config.resolve("modules"), eclipseLink);
      if (settings.certificate() != null) {
        standalone.install(settings.certificate());
      }
      script.applyTo(standalone, data.log("jboss-cli"));
      inputs.storeIn(configuredMark());
    }
  }

  private ProcessBuilder command(ServerSettings settings) throws IOException {
    List<String> options = new ArrayList<>(OPENED_PACKAGES);
    options.addAll(
        List.of(
            "-Djava.awt.headless=true",
            "-Djboss.server.log.dir=" + data.resolve("logs"),
            "-Dorg.jboss.boot.log.file=" + data.log("server"),
            "-Dlogging.configuration=" + standalone.configuration("logging.properties").toUri(),
            "-Djboss.bind.address.management=" + Ports.LOOPBACK,
            "-Djboss.management.http.port=" + adminPort,
            "-Dmillrace.jms.port=" + jmsPort));
    options.addAll(settings.javaOptions());
    List<String> line =
        standalone.command(options, "org.jboss.as.standalone", "-c", Standalone.CONFIGURATION);
    ProcessBuilder builder =
        Processes.detached(line, data.log("server-console")).directory(standalone.root().toFile());
    builder.environment().putAll(settings.environment());
    builder.environment().put("MILLRACE_JMS_CLUSTER_PASSWORD", PrivateFiles.newSecret());
    return builder;
  }

  private Path configuredMark() {
    return standalone.root().resolve("configured");
  }

  @Override
  public void stop() throws IOException, InterruptedException {
    Processes.find(standalone::runs).forEach(ProcessHandle::destroy);
    Processes.awaitEnd(standalone::runs, STOP_LIMIT);
    Files.deleteIfExists(data.pidFile(name()));
  }
}
