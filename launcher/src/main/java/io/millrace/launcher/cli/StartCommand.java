package io.millrace.launcher.cli;

import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.instance.AppServer;
import io.millrace.launcher.instance.HttpEndpoint;
import io.millrace.launcher.instance.Instance;
import io.millrace.launcher.payara.GroupBroker;
import io.millrace.launcher.payara.Payara;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.tls.ServerCertificate;
import io.millrace.launcher.wildfly.WildFly;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "start",
    description = "Starts the database and the server, and stays until Ctrl-C or SIGTERM.",
    sortOptions = false,
    showDefaultValues = true,
    footerHeading = "%nEnvironment:%n",
    footer = {
      "  MILLRACE_ADMIN_PASSWORD  The first password of admin; else one is made up.",
      "  MILLRACE_CERTIFICATE_PASSWORD",
      "                           The password of --certificate or --key, if any.",
      "  MILLRACE_DB_URL, MILLRACE_DB_USER, MILLRACE_DB_PASSWORD",
      "                           An outside PostgreSQL instead of the embedded one.",
      "  MILLRACE_BROKER_URL, MILLRACE_BROKER_PASSWORD",
      "                           The broker of the group that this instance joins.",
      "  MILLRACE_JAVA_OPTS       Options for the server's JVM, such as -Xmx2g."
    })
final class StartCommand implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65_535;

  enum ServerKind {
    PAYARA,
    WILDFLY
  }

  private final PrintStream out = System.out;

  @Spec private CommandSpec spec;

  @Option(names = "--port", defaultValue = "8080", description = "The HTTP port.")
  private int port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      defaultValue = Ports.LOOPBACK,
      description = "The address for HTTP. All else stays on loopback.")
  private InetAddress bind;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Serves HTTPS in place of HTTP, with this PEM or PKCS #12 file.")
  private @Nullable Path certificate;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The certificate's private key, where it has a PEM file of its own.")
  private @Nullable Path key;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "data",
      description = "The folder for all state.")
  private Path data;

  @Option(
      names = "--server",
      paramLabel = "KIND",
      defaultValue = "payara",
      description = "The application server: payara or wildfly.")
  private ServerKind server;

  @Option(
      names = "--demo",
      description = "Also runs a simulated oven and a workflow that polls it.")
  private boolean demo;

  @Override
  public Integer call() throws IOException {
    if (port < 1 || port > HIGHEST_PORT) {
      throw new ParameterException(spec.commandLine(), "--port must be from 1 to " + HIGHEST_PORT);
    }
    if (data.toString().isBlank()) {
      throw new ParameterException(spec.commandLine(), "--data must name a folder");
    }
    if (server != ServerKind.PAYARA && GroupBroker.outside(System.getenv()).isPresent()) {
      throw new ParameterException(spec.commandLine(), GroupBroker.URL + " needs --server payara");
    }
    Installation installation = Installation.current();
    HttpEndpoint http = new HttpEndpoint(bind, port, readCertificate());
    Signals.stayUntilSignalled(
        "Millrace",
        out,
        () -> {
          try (DataFolder folder = DataFolder.claim(data);
              Instance instance = new Instance(installation, folder, http, System.getenv(), out)) {
            instance.start(appServer(installation, folder), demo);
            Signals.await();
          }
        });
    return ExitCode.OK;
  }

  private @Nullable ServerCertificate readCertificate() {
    if (certificate == null && key != null) {
      throw new ParameterException(spec.commandLine(), "--key needs --certificate");
    }
    return certificate == null
        ? null
        : ServerCertificate.read(
            certificate,
            key,
            System.getenv().getOrDefault(ServerCertificate.PASSWORD_VARIABLE, ""));
  }

  private AppServer appServer(Installation installation, DataFolder folder) throws IOException {
    return switch (server) {
      case PAYARA -> new Payara(installation, folder, out);
      case WILDFLY -> new WildFly(installation, folder, out);
    };
  }
}
