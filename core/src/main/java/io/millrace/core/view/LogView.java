package io.millrace.core.view;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.core.node.LogLevel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run's log: what its nodes logged, and the writes, retries, failures and resumes in its journal.
 */
public final class LogView {
  private LogView() {}

  /** A null level or node means any. */
  public static List<ObjectNode> of(
      StoredRun run, @Nullable LogLevel level, @Nullable String nodeId) {
    return run.entries().stream()
        .map(LogView::asLog)
        .flatMap(Optional::stream)
        .filter(
            log ->
                (level == null || log.level() == level)
                    && (nodeId == null || log.node().equals(nodeId)))
        .map(log -> show(run.execution().id(), log))
        .toList();
  }

  static ArrayNode loopIndexes(Entry entry) {
    ArrayNode indexes = Json.array();
    for (String segment : entry.item().split("\\.")) {
      if (!segment.isEmpty() && !segment.equals("-")) {
        indexes.add(Integer.parseInt(segment));
      }
    }
    return indexes;
  }

  private static Optional<Entry.Log> asLog(Entry entry) {
    if (entry instanceof Entry.Log log) {
      return Optional.of(log);
    }
    if (entry instanceof Entry.Write write) {
      return line(entry, entry.at(), LogLevel.INFO, "About to write", write.what());
    }
    if (entry instanceof Entry.Retry retry) {
      String message =
          "Trying again in %d ms: %s"
              .formatted(retry.until() - retry.at(), retry.error().message());
      return line(entry, entry.at(), LogLevel.WARNING, message, codeOf(retry.error()));
    }
    if (entry instanceof Entry.Resume resume) {
      String decision =
          resume.write() == null
              ? ""
              : ", to " + ConfigBinder.nameOf(resume.write()) + " the write";
      return line(entry, entry.at(), LogLevel.INFO, "Resumed by " + resume.by() + decision, null);
    }
    if (entry instanceof Entry.Restored restored) {
      String message =
          "Restored from a backup of %s. What the run did after that is not on record"
              .formatted(Times.text(restored.backupAt()));
      return line(entry, entry.at(), LogLevel.WARNING, message, null);
    }
    Step step = (Step) entry;
    Failure error = step.error();
    return error == null
        ? Optional.empty()
        : line(entry, step.at() + step.ms(), LogLevel.ERROR, error.message(), codeOf(error));
  }

  private static JsonNode codeOf(Failure failure) {
    return Json.object().put("code", failure.code().name());
  }

  private static Optional<Entry.Log> line(
      Entry about, long at, LogLevel level, String message, @Nullable JsonNode details) {
    return Optional.of(new Entry.Log(about.node(), about.item(), at, level, message, details));
  }

  private static ObjectNode show(long executionId, Entry.Log log) {
    ObjectNode line =
        Json.object()
            .put("execution_id", executionId)
            .put("node_id", log.node())
            .put("level", ConfigBinder.nameOf(log.level()))
            .put("message", log.message())
            .put("created_at", Times.text(log.at()));
    line.set("loop_indexes", loopIndexes(log));
    return line.set("context", requireNonNullElse(log.details(), Json.object()));
  }
}
