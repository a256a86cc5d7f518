package io.millrace.core.journal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the inputs and outputs of a run's steps, which refer to each other in the journal. */
public final class Payloads {
  private final List<Entry> entries;
  private final JsonNode[] inputs;
  private final @Nullable JsonNode trimmedOutput;

  public Payloads(StoredRun run) {
    entries = run.entries();
    trimmedOutput = run.trimmedOutput();
    inputs = new JsonNode[entries.size()];
    for (int position = 0; position < inputs.length; position++) {
      if (entries.get(position) instanceof Step step) {
        inputs[position] = inputOf(step, run.execution());
      }
    }
  }

  /** One payload is the input itself, and those of a Merge are a list. */
  public static JsonNode asInput(List<JsonNode> payloads) {
    return payloads.size() == 1 ? payloads.get(0) : Json.array().addAll(payloads);
  }

  public JsonNode input(int position) {
    return inputs[position];
  }

  public JsonNode output(int position) {
    return requireNonNullElse(
        ((Step) entries.get(position)).outputFor(inputs[position]), Json.NULL);
  }

  /** The output of the last node that ran. */
  public JsonNode runOutput() {
    if (trimmedOutput != null) {
      return trimmedOutput;
    }
    for (int position = entries.size() - 1; position >= 0; position--) {
      if (entries.get(position) instanceof Step step && step.route() != Step.Route.NONE) {
        return output(position);
      }
    }
    return Json.NULL;
  }

  private JsonNode inputOf(Step step, Execution execution) {
    if (step.route() == Step.Route.NONE) {
      return Json.NULL;
    }
    return step.node().equals(execution.startNodeId())
        ? execution.input()
        : asInput(step.from().stream().map(this::find).toList());
  }

  private JsonNode find(Source source) {
    return switch (source.part()) {
      case Source.OUTPUT -> output(source.entry());
      case Source.INPUT -> input(source.entry());
      default ->
          ((Step) entries.get(source.entry())).itemPayload(output(source.entry()), source.part());
    };
  }
}
