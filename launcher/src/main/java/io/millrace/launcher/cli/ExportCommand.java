package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.api.Route;
import io.millrace.launcher.definitions.DefinitionFolder;
import io.millrace.launcher.definitions.JsonFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Writes one workflow, or a folder for apply. No secret is written.",
    sortOptions = false,
    footer = ServerOptions.CREDENTIALS_HELP)
final class ExportCommand extends ClientCommand {
  @Parameters(arity = "0..1", paramLabel = "WORKFLOW", description = WORKFLOW_HELP)
  private @Nullable String workflow;

  @Option(names = "--workflow-version", paramLabel = "N", description = "Default: the latest.")
  private @Nullable Integer version;

  @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description = "Writes all workflows and connections there.")
  private @Nullable Path folder;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (folder != null && workflow == null && version == null && output == null) {
      exportAll(new DefinitionFolder(folder));
    } else if (folder == null && workflow != null) {
      exportOne(workflow);
    } else {
      throw wrongUsage("name either a workflow or, on its own, a --folder");
    }
    return ExitCode.OK;
  }

  private void exportOne(String idOrTitle) throws IOException, InterruptedException {
    ApiClient api = signIn();
    JsonNode file =
        api.get(
            new Route("/workflows/" + workflowId(api, idOrTitle) + "/export")
                .with("version", version)
                .path());
    if (output == null) {
      printJson(file);
    } else {
      JsonFiles.write(output, file);
    }
  }

  private void exportAll(DefinitionFolder target) throws IOException, InterruptedException {
    JsonNode files = signIn().get("/definitions").path("files");
    List<String> written = target.write(files);
    written.forEach(file -> out().println("Wrote " + file));
    out().printf("%d written, %d unchanged%n", written.size(), files.size() - written.size());
    target.paths().keySet().stream()
        .filter(file -> !files.has(file))
        .forEach(file -> err().println(file + " is not on the server, and was left as it is"));
  }
}
