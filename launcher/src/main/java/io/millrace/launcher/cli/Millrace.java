package io.millrace.launcher.cli;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line. Each subcommand is a class of this package. */
@Command(
    name = "millrace",
    description = "Runs Millrace, and talks to one that runs.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Millrace.Version.class,
    subcommands = {
      StartCommand.class,
      CleanupCommand.class,
      ResetPasswordCommand.class,
      RotateKeyCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:Done", "1:Failed", "2:Wrong usage"})
public final class Millrace {
  private Millrace() {}

  public static void main(String[] arguments) {
    int status = commandLine().execute(arguments);
    System.out.flush();
    // Not exit(), which never returns while the shutdown hook of a signal waits for this thread.
    Runtime.getRuntime().halt(status);
  }

  static CommandLine commandLine() {
    return new CommandLine(new Millrace())
        .addSubcommand("bench", scriptCommand("Runs benchmarks; see docs/performance.md."))
        .addSubcommand("docs", scriptCommand("Rewrites the node reference in docs/nodes."))
        .addSubcommand("test", scriptCommand("Runs every check and test; see docs/testing.md."))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Millrace::reportUsage)
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command));
  }

  /** A command that the millrace script handles itself, listed here for --help. */
  private static CommandLine.Model.CommandSpec scriptCommand(String description) {
    CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();
    command.usageMessage().description(description);
    return command;
  }

  private static int reportUsage(ParameterException mistake, String[] arguments) {
    CommandLine command = mistake.getCommandLine();
    command
        .getErr()
        .printf(
            "millrace: %s (see %s --help)%n",
            mistake.getMessage(), command.getCommandSpec().qualifiedName());
    return ExitCode.USAGE;
  }

  private static int report(Exception failure, CommandLine command) {
    PrintWriter err = command.getErr();
    if (failure instanceof LaunchException) {
      err.println("millrace: " + failure.getMessage());
    } else if (failure instanceof IOException) {
      err.println("millrace: " + failure);
    } else {
      failure.printStackTrace(err);
    }
    err.flush();
    return ExitCode.SOFTWARE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Millrace " + Millrace.class.getPackage().getImplementationVersion()};
    }
  }
}
