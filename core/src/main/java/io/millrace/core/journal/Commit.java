package io.millrace.core.journal;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.workflow.WorkflowOptions;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * One durable step forward of a run. It is stored only if the commit before it is the latest, so of
 * two that take up the same run, one alone gets as far as a write.
 *
 * @param number 1 for the commit that creates the execution
 * @param writer tells whoever repeats a commit after a lost connection whether it was their own
 * @param entries what is new since the commit before
 * @param kept less than {@code FULL} only in the last commit of a run that succeeded
 * @param output the run's output, where the entries that hold it are not kept
 */
public record Commit(
    Execution execution,
    int number,
    long writer,
    List<Entry> entries,
    Progress progress,
    WorkflowOptions.History kept,
    @Nullable JsonNode output) {

  /** The commit that follows what is stored of a run, or that creates it. */
  public static Commit following(StoredRun run, List<Entry> entries, Progress progress) {
    return new Commit(
        run.execution(),
        run.commits() + 1,
        ThreadLocalRandom.current().nextLong(),
        entries,
        progress,
        WorkflowOptions.History.FULL,
        null);
  }

  public boolean creates() {
    return number == 1;
  }
}
