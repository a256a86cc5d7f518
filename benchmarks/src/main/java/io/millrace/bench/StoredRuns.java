package io.millrace.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The reference workflow before and after a million of its own runs have been stored. */
final class StoredRuns implements Benchmark {
  private static final long STORED = 1_000_000;
  private static final int CALLS = 9;

  @Override
  public String name() {
    return "stored";
  }

  @Override
  public String description() {
    return "The reference workflow and the console's queries at a million runs, while pruning; needs wrk and Linux.";
  }

  @Override
  public List<String> programs() {
    return List.of("wrk");
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    host.discardData();
    RunningServer server = host.api();
    try (OvenMessage flow = new OvenMessage(server)) {
      var unused = flow.load(ReferenceWorkflow.CONNECTIONS, ReferenceWorkflow.WARM_UP);
      server.call(
          "POST", "/executions/cleanup", Json.object().put("days", 0).put("workflow", flow.id()));
      long others = server.count("");
      double empty = medianRate(flow);
      while (server.count("workflow=" + flow.id()) < STORED) {
        unused = flow.load(ReferenceWorkflow.CONNECTIONS, Wrk.ROUND);
      }
      flow.keepAtMost(STORED);

      AtomicBoolean measuring = new AtomicBoolean(true);
      CompletableFuture<Long> pruned =
          CompletableFuture.supplyAsync(
              () -> pruneWhile(measuring, server, flow.id()), task -> new Thread(task).start());
      try {
        double full = medianRate(flow);
        out.printf(
            Locale.ROOT,
            "%,.0f runs a second after %,d stored, and %,.0f (%.0f%%) after a million.%n%n",
            empty,
            others,
            full,
            100 * full / empty);
        FutureTask<Wrk.Load> load =
            new FutureTask<>(
                () -> flow.load(ReferenceWorkflow.CONNECTIONS, Wrk.ROUND.multipliedBy(2)));
        new Thread(load).start();
        timeQueries(out, server, flow.id());
        unused = load.get();
      } finally {
        measuring.set(false);
      }
      out.printf(
          Locale.ROOT,
          "%nMeanwhile %,d runs were pruned. At most %,d MB were resident.%n",
          pruned.join(),
          host.process().peakResidentMegabytes());
    }
  }

  private static double medianRate(OvenMessage flow) throws IOException {
    return Wrk.medianRound(flow::load, ReferenceWorkflow.CONNECTIONS).perSecond();
  }

  /** Prunes far more often than the server's own timer, so that every round has its share. */
  private static long pruneWhile(AtomicBoolean measuring, RunningServer server, long workflow) {
    long deleted = 0;
    while (measuring.get()) {
      JsonNode only = Json.object().put("workflow", workflow);
      deleted += server.call("POST", "/executions/cleanup", only).required("deleted").asLong();
      LockSupport.parkNanos(Wrk.ROUND.dividedBy(2).toNanos());
    }
    return deleted;
  }

  private static void timeQueries(PrintStream out, RunningServer server, long workflow)
      throws Exception {
    out.println("| Call | Median of %d, ms | Slowest |".formatted(CALLS));
    out.println("| --- | ---: | ---: |");
    for (String path :
        List.of(
            "/executions",
            "/executions?workflow=" + workflow,
            "/executions?status=success",
            "/executions?status=failed",
            "/dashboard")) {
      Timing timing = Timing.of(CALLS, () -> server.call("GET", path, null));
      out.printf(
          Locale.ROOT, "| `%s` | %.0f | %.0f |%n", path, timing.medianMs(), timing.slowestMs());
    }
  }
}
