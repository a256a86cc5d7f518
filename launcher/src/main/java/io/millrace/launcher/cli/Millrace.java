package io.millrace.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Installation;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.sql.SQLException;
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
      WorkflowsCommand.class,
      ValidateCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      ApplyCommand.class,
      RunCommand.class,
      ExecutionsCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      BrokerCommand.class,
      CleanupCommand.class,
      ResetPasswordCommand.class,
      RotateKeyCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:Done", "1:Failed", "2:Wrong usage"})
public final class Millrace {
  private Millrace() {}

  public static void main(String[] arguments) {
    // Unlike System.out, this lets a full disk be seen.
    CommandLine command =
        commandLine(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8),
            new OutputStreamWriter(System.err, UTF_8));
    int status = command.execute(arguments);
    if (command.getOut().checkError() && status == ExitCode.OK) {
      command.getErr().println("millrace: the output could not be written.");
      status = ExitCode.SOFTWARE;
    }
    command.getErr().flush();
    System.out.flush();
    // Not exit(), which never returns while the shutdown hook of a signal waits for this thread.
    Runtime.getRuntime().halt(status);
  }

  static CommandLine commandLine(Writer out, Writer err) {
    CommandLine command = new CommandLine(new Millrace());
    if (Installation.current().isCheckout()) {
      command
          .addSubcommand("bench", scriptCommand("Runs benchmarks; see docs/performance.md."))
          .addSubcommand("docs", scriptCommand("Rewrites the node reference in docs/nodes."))
          .addSubcommand("licences", scriptCommand("Rewrites docs/licences.md from what is built."))
          .addSubcommand("package", scriptCommand("Makes the distribution archive."))
          .addSubcommand("test", scriptCommand("Runs every check and test; see docs/testing.md."));
    }
    return command
        .setOut(new PrintWriter(new TerminalSafeWriter(out), true))
        .setErr(new PrintWriter(new TerminalSafeWriter(err), true))
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Millrace::reportUsage)
        .setExecutionExceptionHandler((failure, failed, parsed) -> report(failure, failed));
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
    } else if (failure instanceof SQLException) {
      err.println(
          "millrace: the database refused: "
              + TextTable.oneLine(String.valueOf(failure.getMessage())));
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
