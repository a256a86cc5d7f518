package io.millrace.launcher.cli;

import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.payara.GroupBroker;
import io.millrace.launcher.payara.OpenMq;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.process.Supervisor;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "broker",
    description = "Runs the broker for a group of instances, and stays until Ctrl-C or SIGTERM.",
    sortOptions = false,
    showDefaultValues = true,
    footerHeading = "%nEnvironment:%n",
    footer = "  MILLRACE_BROKER_PASSWORD  Its password; else one is kept in DIR/jms.password.")
final class BrokerCommand implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65_534;

  private final PrintStream out = System.out;

  @Spec private CommandSpec spec;

  @Option(names = "--port", defaultValue = "7676", description = "Its port. It uses the next too.")
  private int port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      defaultValue = Ports.LOOPBACK,
      description = "The address at which the instances reach it.")
  private InetAddress bind;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "data/broker",
      description = "The folder for its messages.")
  private Path data;

  @Override
  public Integer call() throws IOException {
    if (port < 1 || port > HIGHEST_PORT) {
      throw new ParameterException(spec.commandLine(), "--port must be from 1 to " + HIGHEST_PORT);
    }
    if (data.toString().isBlank()) {
      throw new ParameterException(spec.commandLine(), "--data must name a folder");
    }
    Signals.stayUntilSignalled("Millrace's broker", out, this::serve);
    return ExitCode.OK;
  }

  private void serve() throws IOException, InterruptedException {
    try (DataFolder folder = DataFolder.claim(data)) {
      OpenMq broker =
          new OpenMq(
              Installation.current(), folder, bind, port, System.getenv(GroupBroker.PASSWORD));
      // A launcher that was killed leaves its broker running.
      broker.stop();
      Supervisor supervisor = Supervisor.start(broker, folder.holdFile(broker.name()), out);
      try (supervisor) {
        out.printf("The broker is ready at mq://%s:%d%n", bind.getHostAddress(), port);
        Signals.await();
      }
    }
  }
}
