package io.millrace.nodes.code;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.NodeContext;

/** One run of a node's PHP code: answers what the code asks of the server, until it returns. */
final class PhpJob {
  private static final int LONGEST_TEXT = 2000;

  private final NodeContext context;
  private final PhpCredentials credentials;

  PhpJob(NodeContext context) {
    this.context = context;
    this.credentials = new PhpCredentials(context);
  }

  JsonNode run(String code) {
    try (PhpProcess php = context.service(PhpRuntime.class).take(context.timeLeft());
        Scope.Registration ignored = context.onAbort(php::kill)) {
      php.order(code, false, context.timeLeft());
      while (true) {
        JsonNode message = php.receive(line -> context.log(LogLevel.INFO, shown(line), null));
        switch (message.path("type").asText()) {
          case "result" -> {
            return credentials.redact(PhpValues.restore(message.path("value"), context.input()));
          }
          case "failure" -> throw failure(message);
          default -> php.send(reply(message));
        }
      }
    }
  }

  /** A refusal becomes an exception in PHP, which the code may catch. */
  private JsonNode reply(JsonNode request) {
    try {
      return Json.object().set("value", serve(request));
    } catch (NodeFailure refused) {
      return refused.failure().packet();
    }
  }

  private JsonNode serve(JsonNode request) {
    String name = request.path("name").asText();
    switch (request.path("type").asText()) {
      case "start" -> {
        return describeRun();
      }
      case "getVariable" -> {
        return Json.of(context.variables().get(name));
      }
      case "useCredential" -> {
        return credentials.open(name).execute(request.path("action").asText());
      }
      case "http" -> {
        return PhpHttp.send(request, credentials, context);
      }
      case "modelRows" -> {
        return PhpModels.rows(request, context);
      }
      case "modelCount" -> {
        return PhpModels.count(request, context);
      }
      case "openCredential" -> credentials.open(name);
      case "setVariable" -> context.setVariable(name, credentials.redact(request.path("value")));
      case "log" -> log(request);
      default -> throw NodeFailure.wrongData("type", "a known request", request.path("type"));
    }
    return Json.NULL;
  }

  private JsonNode describeRun() {
    JsonNode execution = context.execution();
    ObjectNode run =
        Json.object()
            .put("executionId", execution.path("id").asLong())
            .put("nodeId", context.nodeId())
            .put("idempotencyKey", context.idempotencyKey());
    run.putObject("workflow")
        .put("id", execution.path("workflow_id").asLong())
        .put("title", execution.path("workflow_title").asText())
        .put("version", execution.path("workflow_version").asInt());
    return run.set("input", context.input());
  }

  private void log(JsonNode entry) {
    LogLevel level =
        switch (entry.path("level").asText()) {
          case "debug" -> LogLevel.DEBUG;
          case "info", "notice" -> LogLevel.INFO;
          case "warning" -> LogLevel.WARNING;
          default -> LogLevel.ERROR;
        };
    JsonNode details = entry.path("details");
    context.log(
        level,
        shown(entry.path("message").asText()),
        details.isNull() ? null : credentials.redact(details));
  }

  private NodeFailure failure(JsonNode report) {
    String exception = report.path("exception").asText();
    String message = report.path("message").asText();
    NodeFailure failure =
        new NodeFailure(
            ErrorCode.PHP_CODE_EXCEPTION, shown(message.isEmpty() ? exception : message));
    return failure.withOutput(
        failure.failure().packet().put("exception", exception).set("line", report.path("line")));
  }

  /** Cut after redacting, so that no half of a secret is left. */
  private String shown(String text) {
    return Json.shorten(credentials.redact(text), LONGEST_TEXT);
  }
}
