package io.millrace.core.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.Payloads;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.core.json.JsonBeginning;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of one workflow have shown so far: the latest path, and each node's last result.
 */
public final class LiveView {
  /** Ids do not rise with time where several servers hand them out. */
  public static final Comparator<Execution> OLDEST_FIRST =
      Comparator.<Execution>comparingLong(execution -> execution.createdAt().toEpochMilli())
          .thenComparingLong(Execution::id);

  private static final int VALUE_LENGTH = 200;

  private record Result(long at, JsonNode shown) {}

  private final String environment;
  private final Map<String, Result> results = new HashMap<>();
  private @Nullable Execution latest;
  private JsonNode summary = Json.NULL;
  private JsonNode path = Json.array();

  public LiveView(String environment) {
    this.environment = environment;
  }

  /** Runs may come in any order, and again once they have got further. No payload is kept. */
  public void take(StoredRun run) {
    Execution execution = run.execution();
    Map<String, Integer> lastPositions = new HashMap<>();
    Set<JsonNode> taken = new LinkedHashSet<>();
    for (int position = 0; position < run.entries().size(); position++) {
      if (run.entries().get(position) instanceof Step step && step.route() != Step.Route.NONE) {
        lastPositions.put(step.node(), position);
        taken.add(Json.object().put("node_id", step.node()).put("handle", step.handle()));
      }
    }
    Payloads payloads = new Payloads(run);
    lastPositions.forEach(
        (node, position) -> {
          Step step = (Step) run.entries().get(position);
          Result before = results.get(node);
          if (before == null || step.at() >= before.at()) {
            results.put(
                node, new Result(step.at(), shown(execution, step, payloads.output(position))));
          }
        });
    if (latest == null || OLDEST_FIRST.compare(execution, latest) >= 0) {
      latest =
          new Execution(
              execution.id(),
              execution.workflowId(),
              execution.version(),
              "",
              "",
              Json.NULL,
              Json.NULL,
              execution.createdAt(),
              null);
      summary = ExecutionView.summary(execution, run.progress(), environment);
      path = Json.array().addAll(taken);
    }
  }

  public ObjectNode show() {
    ObjectNode view = Json.object();
    view.set("execution", summary);
    view.set("path", path);
    ObjectNode nodes = view.putObject("nodes");
    results.forEach((node, result) -> nodes.set(node, result.shown()));
    return view;
  }

  private static JsonNode shown(Execution execution, Step step, JsonNode output) {
    Failure error = step.error();
    return Json.object()
        .put("status", ConfigBinder.nameOf(step.status()))
        .put("handle", step.handle())
        .put("value", JsonBeginning.of(output, VALUE_LENGTH))
        .put("execution_id", execution.id())
        .put("at", Times.text(step.at() + step.ms()))
        .put("duration_ms", step.ms())
        .put("error_code", error == null ? null : error.code().name())
        .put("error_message", error == null ? null : error.message());
  }
}
