package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.api.Route;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "executions",
    description = "Lists executions, newest first, or prints one whole.",
    sortOptions = false,
    footer = ServerOptions.CREDENTIALS_HELP)
final class ExecutionsCommand extends ClientCommand {
  @Parameters(arity = "0..1", paramLabel = "ID", description = "Prints this execution as JSON.")
  private @Nullable Long id;

  @Option(names = "--workflow", paramLabel = "WORKFLOW", description = WORKFLOW_HELP)
  private @Nullable String workflow;

  @Option(
      names = "--status",
      paramLabel = "STATUS",
      description = "pending, running, success, failed or cancelled.")
  private @Nullable String status;

  @Option(
      names = "--awaits-decision",
      description = "Only those with a write for a person to decide on.")
  private boolean awaitsDecision;

  @Option(names = "--since", paramLabel = "TIME", description = "Such as 2027-01-08T06:00:00Z.")
  private @Nullable String since;

  @Option(names = "--limit", paramLabel = "N", defaultValue = "20", description = "Default: 20.")
  private int limit;

  @Option(names = "--json", description = "Prints JSON in place of a table.")
  private boolean json;

  @Override
  public Integer call() throws InterruptedException {
    if (limit < 1) {
      throw wrongUsage("--limit must be 1 or more");
    }
    ApiClient api = signIn();
    if (id != null) {
      printJson(api.get("/executions/" + id));
      return ExitCode.OK;
    }
    JsonNode page =
        api.get(
            new Route("/executions")
                .with("workflow", workflow == null ? null : workflowId(api, workflow))
                .with("status", status)
                .with("awaits_decision", awaitsDecision ? "true" : null)
                .with("since", since)
                .with("limit", limit)
                .path());
    if (json) {
      printJson(page.path("items"));
    } else {
      tableOf(page.path("items")).print(out());
    }
    if (page.path("total").asLong() > page.path("items").size()) {
      err().printf("%d of %s; --limit shows more%n", page.path("items").size(), page.path("total"));
    }
    return ExitCode.OK;
  }

  private static TextTable tableOf(JsonNode executions) {
    TextTable table =
        new TextTable("ID", "WORKFLOW", "STATUS", "TRIGGER", "CREATED", "MS", "ERROR");
    for (JsonNode run : executions) {
      table.add(
          run.path("id").asText(),
          run.path("workflow_id").asText(),
          run.path("status").asText(),
          run.path("trigger_type").asText(),
          run.path("created_at").asText(),
          run.path("duration_ms").asText(""),
          run.path("error_code").asText("") + " " + run.path("error_message").asText(""));
    }
    return table;
  }
}
