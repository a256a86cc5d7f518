package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.api.Route;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Saves workflow files on a running server, if all of them are valid.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class ImportCommand extends ClientCommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "An export, or a plain document.")
  private List<Path> files;

  @Option(
      names = "--into",
      paramLabel = "WORKFLOW",
      description = "Saves a new version of this workflow. Default: a new workflow.")
  private @Nullable String into;

  @Option(names = "--activate", description = "Also makes what was saved live.")
  private boolean activate;

  @Override
  public Integer call() throws InterruptedException {
    if (into != null && files.size() > 1) {
      throw wrongUsage("--into takes one file");
    }
    ApiClient api = signIn();
    Long target = into == null ? null : workflowId(api, into);
    WorkflowFiles checked = WorkflowFiles.check(api, files, target);
    if (!checked.problems().isEmpty()) {
      checked.problems().forEach(err()::println);
      throw new LaunchException("nothing was imported.");
    }
    for (Map.Entry<Path, JsonNode> file : checked.valid().entrySet()) {
      JsonNode saved =
          api.post(new Route("/workflows/import").with("into", target).path(), file.getValue());
      long id = saved.path("id").asLong();
      out()
          .printf(
              "Saved %s as workflow %d, version %s%n", file.getKey(), id, saved.path("version"));
      if (activate) {
        api.post("/workflows/" + id + "/activate", Map.of());
        out().printf("Activated workflow %d%n", id);
      }
    }
    return ExitCode.OK;
  }
}
