package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "cleanup",
    description = "Deletes old executions on a running server.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class CleanupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServerOptions server;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Keeps the last N days. Default: each workflow's own retention.")
  private @Nullable Integer days;

  @Option(
      names = "--workflow",
      paramLabel = "ID",
      description = "Only this workflow. Default: all.")
  private @Nullable Long workflow;

  @Override
  public Integer call() throws InterruptedException {
    Map<String, Number> request = new HashMap<>();
    if (days != null) {
      if (days < 0) {
        throw new ParameterException(spec.commandLine(), "--days must be 0 or more");
      }
      request.put("days", days);
    }
    if (workflow != null) {
      request.put("workflow", workflow);
    }
    JsonNode deleted = server.signIn().post("/executions/cleanup", request).path("deleted");
    if (!deleted.isIntegralNumber()) {
      throw new LaunchException("the server's reply does not say how much was deleted.");
    }
    spec.commandLine()
        .getOut()
        .printf("Deleted %s execution%s%n", deleted, deleted.asLong() == 1 ? "" : "s");
    return ExitCode.OK;
  }
}
