package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiException;
import io.millrace.launcher.definitions.DefinitionFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "apply",
    description = "Brings a running server in line with a folder of workflows and connections.",
    footer = {
      "%nAll files are checked before anything changes, and nothing is deleted.",
      "A secret is written {\"$$env\": \"NAME\"}, and comes from that variable.",
      ServerOptions.CREDENTIALS_HELP
    })
final class ApplyCommand extends ClientCommand {
  private static final int UNLISTED_SHOWN = 10;

  @Parameters(
      paramLabel = "DIR",
      description = "Holds connections/ID.json and workflows/NAME.json.")
  private Path folder;

  @Option(names = "--dry-run", description = "Checks all, and tells what would change.")
  private boolean dryRun;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, JsonNode> files = new DefinitionFolder(folder).read();
    Map<String, Object> request =
        Map.of(
            "files",
            files,
            "secrets",
            DefinitionFolder.secretsFor(files.values(), System.getenv()));
    JsonNode report;
    try {
      report = signIn().post(dryRun ? "/definitions/plan" : "/definitions/apply", request);
    } catch (ApiException e) {
      throw e.isAboutTheBody() ? new LaunchException(folder + " was refused" + e.reason(), e) : e;
    }
    report.path("changes").forEach(change -> out().println(describe(change)));
    out()
        .printf(
            dryRun ? "Dry run: %d to change, %d unchanged%n" : "%d changed, %d unchanged%n",
            report.path("changes").size(),
            report.path("unchanged").size());
    report
        .path("unsetVariables")
        .forEach(
            name -> err().println(name.asText() + " is not set, so the server's secret stays"));
    JsonNode unlisted = report.path("unlisted");
    if (!unlisted.isEmpty()) {
      String names =
          unlisted
              .valueStream()
              .limit(UNLISTED_SHOWN)
              .map(JsonNode::asText)
              .collect(Collectors.joining(", "));
      err()
          .printf(
              "Only on the server, and left alone (%d): %s%s%n",
              unlisted.size(), names, unlisted.size() > UNLISTED_SHOWN ? ", ..." : "");
    }
    return ExitCode.OK;
  }

  private static String describe(JsonNode change) {
    String steps =
        Stream.of(change.path("save").asText(), change.path("live").asText("none"))
            .filter(step -> !step.equals("none"))
            .collect(Collectors.joining(", "));
    String id =
        change.hasNonNull("workflowId") ? " (workflow " + change.get("workflowId") + ")" : "";
    return change.path("file").asText() + ": " + steps + id;
  }
}
