package io.millrace.core.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the journal holds of a run.
 *
 * @param commits the number of its latest commit; 0 for a run that is not stored yet
 * @param trimmedOutput the run's output, where its entries were not kept
 */
public record StoredRun(
    Execution execution,
    Progress progress,
    int commits,
    List<Entry> entries,
    @Nullable JsonNode trimmedOutput) {

  public static StoredRun fresh(Execution execution) {
    return new StoredRun(execution, Progress.NEW, 0, List.of(), null);
  }
}
