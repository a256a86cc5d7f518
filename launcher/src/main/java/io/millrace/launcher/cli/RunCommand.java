package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.api.ApiException;
import io.millrace.launcher.api.Route;
import io.millrace.launcher.definitions.JsonFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs a workflow's latest version, waits for its end, and prints its output.",
    sortOptions = false,
    exitCodeList = {
      "0:The run succeeded; with --no-wait, it was accepted",
      "1:The command failed",
      "2:Wrong usage",
      "3:The run failed or was cancelled",
      "4:The run waits for a person to decide on a write"
    },
    footer = ServerOptions.CREDENTIALS_HELP)
final class RunCommand extends ClientCommand {
  private static final int RUN_FAILED = 3;
  private static final int AWAITS_DECISION = 4;
  private static final long POLL_MILLIS = 500;
  private static final Set<String> ENDS = Set.of("success", "failed", "cancelled");

  @Parameters(paramLabel = "WORKFLOW", description = WORKFLOW_HELP)
  private String workflow;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "The payload as JSON; - reads standard input. Default: {}.")
  private @Nullable Path input;

  @Option(
      names = "--trigger",
      paramLabel = "NODE",
      description = "Starts at this trigger. Default: the manual one.")
  private @Nullable String trigger;

  @Option(names = "--no-wait", description = "Prints the execution's id once it is stored.")
  private boolean noWait;

  @Option(names = "--json", description = "Prints the whole execution in place of its output.")
  private boolean json;

  @Override
  public Integer call() throws InterruptedException {
    Object payload = input == null ? Map.of() : JsonFiles.readFileOrInput(input);
    ApiClient api = signIn();
    String path = "/workflows/" + workflowId(api, workflow);
    JsonNode run =
        api.post(
            new Route(path + "/run").with("trigger", trigger).with("wait", !noWait).path(),
            payload);
    long id = run.path("id").asLong();
    if (noWait) {
      out().println(id);
      return ExitCode.OK;
    }
    if (!hasEnded(run)) {
      err().printf("Waiting for execution %d, which goes on if this command is stopped%n", id);
    }
    while (!hasEnded(run)) {
      Thread.sleep(POLL_MILLIS);
      try {
        run = api.get("/executions/" + id);
      } catch (ApiException e) {
        if (e.status() != ApiException.NOT_FOUND || !keepsFailuresOnly(api.get(path))) {
          throw e;
        }
        err().printf("Execution %d succeeded, and its workflow keeps no record of that%n", id);
        return ExitCode.OK;
      }
    }
    return report(run);
  }

  private int report(JsonNode run) {
    boolean succeeded = run.path("status").asText().equals("success");
    if (json || succeeded) {
      printJson(json ? run : run.path("output"));
    }
    if (succeeded) {
      return ExitCode.OK;
    }
    String reason =
        run.hasNonNull("error_code")
            ? " with %s: %s"
                .formatted(run.path("error_code").asText(), run.path("error_message").asText())
            : "";
    err()
        .println(
            TextTable.oneLine(
                "millrace: execution %s %s%s"
                    .formatted(run.path("id"), run.path("status").asText(), reason)));
    return run.path("awaits_decision").asBoolean() ? AWAITS_DECISION : RUN_FAILED;
  }

  private static boolean hasEnded(JsonNode run) {
    return ENDS.contains(run.path("status").asText());
  }

  /** The server also takes "failures" and "failures_only". */
  private static boolean keepsFailuresOnly(JsonNode workflow) {
    return workflow.at("/metadata/history").asText().startsWith("failures");
  }
}
