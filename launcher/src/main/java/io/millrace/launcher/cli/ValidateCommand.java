package io.millrace.launcher.cli;

import io.millrace.launcher.api.ApiClient;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "validate",
    description = "Checks workflow files against a running server, and saves nothing.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class ValidateCommand extends ClientCommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "An export, or a plain document.")
  private List<Path> files;

  @Option(
      names = "--into",
      paramLabel = "WORKFLOW",
      description = "As a new version of this workflow, whose secrets then count.")
  private @Nullable String into;

  @Override
  public Integer call() throws InterruptedException {
    ApiClient api = signIn();
    WorkflowFiles checked =
        WorkflowFiles.check(api, files, into == null ? null : workflowId(api, into));
    checked.valid().keySet().forEach(file -> out().println(file + " is valid"));
    checked.problems().forEach(err()::println);
    return checked.problems().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }
}
