package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
    name = "cleanup",
    description = "Deletes old executions on a running server.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class CleanupCommand extends ClientCommand {
  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Keeps the last N days. Default: each workflow's own retention.")
  private @Nullable Integer days;

  @Option(
      names = "--workflow",
      paramLabel = "WORKFLOW",
      description = WORKFLOW_HELP + " Default: all.")
  private @Nullable String workflow;

  @Override
  public Integer call() throws InterruptedException {
    Map<String, Number> request = new HashMap<>();
    if (days != null) {
      if (days < 0) {
        throw wrongUsage("--days must be 0 or more");
      }
      request.put("days", days);
    }
    ApiClient api = signIn();
    if (workflow != null) {
      request.put("workflow", workflowId(api, workflow));
    }
    JsonNode deleted = api.post("/executions/cleanup", request).path("deleted");
    if (!deleted.isIntegralNumber()) {
      throw new LaunchException("the server's reply does not say how much was deleted.");
    }
    out().printf("Deleted %s execution%s%n", deleted, deleted.asLong() == 1 ? "" : "s");
    return ExitCode.OK;
  }
}
