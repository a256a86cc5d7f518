package io.millrace.ejb.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Payloads;
import io.millrace.core.journal.StoredRun;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A run that was admitted. */
public record RunHandle(long id, Supplier<CompletableFuture<Ended>> end) {

  /** A finished run with all its entries, and the output of its last node. */
  public record Ended(StoredRun run, JsonNode output) {
    public static Ended of(StoredRun run) {
      return new Ended(run, new Payloads(run).runOutput());
    }
  }

  /** Completes when it has finished; fails with a {@code Refusal} if its end cannot be told. */
  public CompletableFuture<Ended> ended() {
    return end.get();
  }
}
