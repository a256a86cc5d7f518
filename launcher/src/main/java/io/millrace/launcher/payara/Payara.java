package io.millrace.launcher.payara;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.database.Database;
import io.millrace.launcher.files.Archives;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Fingerprint;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.files.Platform;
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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Payara Server, with a domain made from payara-config. */
public final class Payara implements AppServer {
  private static final Duration STOP_LIMIT = Duration.ofSeconds(40);
  private static final String ARCHIVE = "millrace.ear";
  private static final Pattern NOT_UNPACKED = Pattern.compile("/mq/(javadoc|examples)/|phonehome");
  // Its class loaders mangle letters outside ASCII, and the rest mean something in URLs or
  // settings.
  private static final Pattern UNUSABLE_IN_PATH = Pattern.compile("[^ -~]|[:!#%?$]");
  private static final Pattern BOOTED = Pattern.compile("startup time ?:");
  private static final Pattern FAILED =
      Pattern.compile(
          "Boot Command \\S+ failed|Application deployment failed|Exception while loading the app");

  private final Installation installation;
  private final DataFolder data;
  private final PrintStream out;
  private final Path distribution;
  private final Path unpacked;
  private final Domain domain;
  private @Nullable ServerSettings settings;
  private int adminPort;
  private int jmsPort;
  private Optional<GroupBroker> group = Optional.empty();

  public Payara(Installation installation, DataFolder data, PrintStream out) throws IOException {
    if (UNUSABLE_IN_PATH.matcher(data.root().toString().replaceFirst("^[A-Za-z]:", "")).find()) {
      throw new LaunchException(
          "Payara cannot run from %s: choose a --data path in ASCII, without any of : ! # %% ? $."
              .formatted(data.root()));
    }
    this.installation = installation;
    this.data = data;
    this.out = out;
    this.distribution = installation.distribution("Payara-Archive");
    this.unpacked =
        data.resolve("runtime").resolve(distribution.getFileName().toString().replace(".zip", ""));
    this.domain = new Domain(unpacked.resolve("payara6/glassfish"), data.resolve("payara/domain1"));
  }

  @Override
  public void prepare(ServerSettings settings, Ports ports) throws IOException {
    this.settings = settings;
    this.adminPort = ports.reserve("server-admin");
    this.group = GroupBroker.outside(settings.environment());
    this.jmsPort = group.isPresent() ? group.get().port() : ports.reserve("jms");
    if (!Files.exists(unpacked)) {
      out.println("Unpacking Payara");
      // Without its phone-home module the server cannot report, whatever the domain says.
      Archives.unzip(distribution, unpacked, NOT_UNPACKED.asPredicate().negate());
    }
    Application application = Application.of(installation.ear(), data.resolve("plugins"));
    Fingerprint inputs =
        new Fingerprint()
            .add("place", unpacked.toString())
            .add("commands", commands(settings).toString())
            .add("certificate", String.valueOf(settings.certificate()))
            .add(Installation.jarOf(Payara.class))
            .add(Database.driverJar());
    application.addTo(inputs);
    // Only here is the archive taken, so a restart after a crash never brings in a newer build.
    Path inputsFile = data.resolve("payara/inputs");
    if (!inputs.isStoredIn(inputsFile)) {
      Files.deleteIfExists(deployedMark());
      Files.createDirectories(domain.root());
      application.writeTo(domain.root().resolve(ARCHIVE));
      UnscannedJars.markIn(domain.root().resolve(ARCHIVE));
      inputs.storeIn(inputsFile);
    }
  }

  @Override
  public Process start() throws IOException, InterruptedException {
    ServerSettings settings = Objects.requireNonNull(this.settings, "prepare comes first");
    // The application migrates the schema as it starts, and fails for good without the database.
    Processes.await(ServerStart.LIMIT, () -> settings.database().problem().isEmpty());
    // Its message-driven beans do the same without the broker.
    Processes.await(ServerStart.LIMIT, () -> group.flatMap(GroupBroker::problem).isEmpty());
    // The mark returns only with a healthy application, so a domain that fails is made anew.
    boolean deployed = Files.deleteIfExists(deployedMark());
    out.println("Starting Payara");
    Process server = deployed ? boot(settings) : bootAndDeploy(settings);
    Files.createFile(deployedMark());
    return server;
  }

  private Process boot(ServerSettings settings) throws IOException, InterruptedException {
    return launch(settings, List.of()).await(settings.api()::isHealthy);
  }

  private Process bootAndDeploy(ServerSettings settings) throws IOException, InterruptedException {
    CommandFiles commands = commands(settings).forAdaptersIn(domain.root().resolve(ARCHIVE));
    domain.reset();
    if (settings.certificate() != null) {
      domain.install(settings.certificate());
    }
    Path beforeStart =
        Files.write(domain.root().resolve("before-start.asadmin"), commands.beforeStart());
    ServerStart start = launch(settings, List.of("-prebootcommandfile", beforeStart.toString()));
    start.await(() -> start.logged(BOOTED).isPresent());
    out.println("Deploying Millrace");
    try {
      new Asadmin(domain, adminPort, data.log("asadmin")).run(commands.deploying(ARCHIVE));
    } catch (LaunchException refused) {
      throw start.ownReason().map(reason -> new LaunchException(reason, refused)).orElse(refused);
    }
    return start.await(settings.api()::isHealthy);
  }

  private CommandFiles commands(ServerSettings settings) throws IOException {
    Path config = installation.payaraConfig();
    CommandFiles commands =
        settings.certificate() == null
            ? CommandFiles.read(config)
            : CommandFiles.readWithHttps(config);
    return group.isPresent() ? commands.withGroup(config) : commands;
  }

  /** Gives the settings by which the server reaches its broker. */
  private Map<String, String> prepareBroker() throws IOException {
    if (group.isPresent()) {
      return group.get().environment();
    }
    BrokerAccount embedded = BrokerAccount.keptIn(data.resolve("jms.password"));
    embedded.writeTo(domain.root().resolve("imq"));
    return embedded.environment();
  }

  private Path deployedMark() {
    return data.resolve("payara/deployed");
  }

  @Override
  public void stop() throws IOException, InterruptedException {
    if (Platform.WINDOWS) {
      // There Java is not told the arguments of a process.
      Processes.endRecorded(data.pidFile(name()));
    }
    Processes.find(this::isOurs).forEach(ProcessHandle::destroy);
    Processes.awaitEnd(this::isOurs, STOP_LIMIT);
    Files.deleteIfExists(data.pidFile(name()));
  }

  private boolean isOurs(ProcessHandle.Info process) {
    String line = process.commandLine().orElse("");
    return line.contains("/java " + ServerCommand.marker(domain.root()) + " -")
        || line.contains("/java " + Asadmin.marker(domain.root()) + " -");
  }

  private ServerStart launch(ServerSettings settings, List<String> arguments) throws IOException {
    List<String> options = new ArrayList<>(settings.javaOptions());
    options.add("-Dmillrace.payara.admin.port=" + adminPort);
    options.add("-Dmillrace.jms.port=" + jmsPort);
    List<String> line = ServerCommand.of(domain, options);
    line.addAll(arguments);
    ProcessBuilder builder =
        Processes.detached(line, data.log("server-console"))
            .directory(domain.root().resolve("config").toFile());
    builder.environment().putAll(settings.environment());
    builder.environment().putAll(prepareBroker());
    return new ServerStart("Payara", FAILED, data, builder);
  }
}
