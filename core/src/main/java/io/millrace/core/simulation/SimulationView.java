package io.millrace.core.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.core.json.JsonSize;
import io.millrace.core.view.ExecutionView;
import java.util.List;
import java.util.Set;

/** A simulation as the API shows it. */
final class SimulationView {
  private static final int MOST_LOG_ENTRIES = 1000;
  private static final List<String> FIELDS =
      List.of("status", "error_code", "error_message", "trigger_node_id", "duration_ms", "output");

  private SimulationView() {}

  /** Nodes whose id is not among {@code shown} were put in to start the run. */
  static ObjectNode of(StoredRun run, JsonNode document, Set<String> shown, DryRun dryRun) {
    ObjectNode detail = new ExecutionView(run, document).detail("");
    ObjectNode view = Json.shallowCopy(detail).retain(FIELDS);
    if (!shown.contains(run.execution().startNodeId())) {
      view.putNull("trigger_node_id");
    }
    List<JsonNode> records =
        detail
            .path("nodes")
            .valueStream()
            .filter(record -> shown.contains(record.path("node_id").asText()))
            .map(record -> marked(record, dryRun))
            .toList();
    view.set("nodes", bounded("records", records, records.size(), dryRun));
    view.set(
        "logs",
        bounded(
            "log entries", detail.path("logs").valueStream().toList(), MOST_LOG_ENTRIES, dryRun));
    view.set("variables", detail.path("context").path("vars"));
    return view.set("notes", Json.of(dryRun.notes()));
  }

  private static JsonNode marked(JsonNode record, DryRun dryRun) {
    ObjectNode metadata = Json.shallowCopy(record.path("metadata"));
    boolean ran = record.path("status").asText().equals("success");
    ObjectNode marked =
        Json.shallowCopy(record)
            .put("pinned", ran && dryRun.isPinned(record.path("node_id").asText()));
    marked.set("held_back", metadata.remove(DryRun.HELD_BACK));
    return marked.set("metadata", metadata);
  }

  /**
   * A failure that is handled lets a run go on past its budget, so the reply has one of its own.
   */
  private static JsonNode bounded(String what, List<JsonNode> all, int most, DryRun dryRun) {
    ArrayNode kept = Json.array();
    long bytesLeft = 2L * DryRun.MOST_BYTES;
    for (JsonNode entry : all) {
      bytesLeft = JsonSize.leftAfter(entry, bytesLeft);
      if (kept.size() == most || bytesLeft < 0) {
        dryRun.note(
            "the " + what,
            "The first %d of %d %s are shown".formatted(kept.size(), all.size(), what));
        break;
      }
      kept.add(entry);
    }
    return kept;
  }
}
