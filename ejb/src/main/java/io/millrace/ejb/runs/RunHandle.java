package io.millrace.ejb.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Payloads;
import io.millrace.core.journal.StoredRun;
import java.util.concurrent.CompletableFuture;

/**
 * A run that was admitted.
 *
 * @param ended completes when it has finished; fails with a {@code Refusal} if this server lets go
 *     of it first
 */
public record RunHandle(long id, CompletableFuture<Ended> ended) {

  /** A finished run with all its entries, and the output of its last node. */
  public record Ended(StoredRun run, JsonNode output) {
    public static Ended of(StoredRun run) {
      return new Ended(run, new Payloads(run).runOutput());
    }
  }
}
