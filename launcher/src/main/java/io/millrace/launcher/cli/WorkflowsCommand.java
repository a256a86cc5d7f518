package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.api.ApiClient;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
    name = "workflows",
    description = "Lists the workflows of a running server.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class WorkflowsCommand extends ClientCommand {
  @Option(names = "--json", description = "Prints JSON in place of a table.")
  private boolean json;

  @Override
  public Integer call() throws InterruptedException {
    List<JsonNode> workflows = signIn().list("/workflows");
    if (json) {
      printJson(ApiClient.JSON.valueToTree(workflows));
      return ExitCode.OK;
    }
    TextTable table = new TextTable("ID", "TITLE", "VERSION", "LIVE", "FAULT");
    for (JsonNode workflow : workflows) {
      table.add(
          workflow.path("id").asText(),
          workflow.path("title").asText(),
          workflow.path("version").asText(),
          workflow.path("liveVersion").asText("paused"),
          workflow.path("fault").asText());
    }
    table.print(out());
    return ExitCode.OK;
  }
}
