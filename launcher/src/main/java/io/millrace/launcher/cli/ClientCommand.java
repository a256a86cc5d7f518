package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.definitions.JsonFiles;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * A command that talks to a running server. Results go to standard output, and remarks to standard
 * error.
 */
abstract class ClientCommand implements Callable<Integer> {
  static final String WORKFLOW_HELP = "The workflow's id, or its exact title.";

  @Spec private CommandSpec spec;
  @Mixin private ServerOptions server;

  ApiClient signIn() throws InterruptedException {
    return server.signIn();
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  void printJson(JsonNode json) {
    out().print(JsonFiles.format(json));
    out().flush();
  }

  ParameterException wrongUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  static long workflowId(ApiClient api, String idOrTitle) throws InterruptedException {
    if (idOrTitle.matches("\\d{1,18}")) {
      return Long.parseLong(idOrTitle);
    }
    List<Long> ids =
        api.list("/workflows").stream()
            .filter(workflow -> workflow.path("title").asText().equals(idOrTitle))
            .map(workflow -> workflow.path("id").asLong())
            .toList();
    if (ids.size() != 1) {
      throw new LaunchException(
          ids.isEmpty()
              ? "no workflow has the title '%s'.".formatted(idOrTitle)
              : "several workflows have the title '%s'. Give one of the ids %s."
                  .formatted(idOrTitle, ids));
    }
    return ids.get(0);
  }
}
