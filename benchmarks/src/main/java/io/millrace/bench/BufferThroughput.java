package io.millrace.bench;

import io.millrace.core.json.Json;
import java.io.PrintStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Shows whether adding an item costs more as a Buffer fills. */
final class BufferThroughput implements Benchmark {
  private static final int RUNS = 300;
  private static final String WORKFLOW =
      """
      {"title": "Benchmark: buffer",
       "nodes": [{"id": "start", "type": "manual_trigger"},
                 {"id": "hold", "type": "buffer", "data": {"maxCount": 10000}}],
       "edges": [{"source": "start", "target": "hold"}]}""";

  @Override
  public String name() {
    return "buffer";
  }

  @Override
  public String description() {
    return "Runs that each add one item to a Buffer, by how much it holds.";
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    RunningServer server = host.api();
    String workflow =
        "/workflows/" + server.call("POST", "/workflows", Json.parse(WORKFLOW)).get("id");
    try {
      var unusedWarmUp = medianMillis(server, workflow, 0);
      out.printf(
          "| Items held before | Median of %d runs, one at a time (ms) |%n| ---: | ---: |%n", RUNS);
      for (int held : List.of(0, 900, 9000)) {
        out.printf(Locale.ROOT, "| %,d | %.1f |%n", held, medianMillis(server, workflow, held));
      }
    } finally {
      server.call("DELETE", workflow, null);
    }
  }

  private static double medianMillis(RunningServer server, String workflow, int held)
      throws Exception {
    server.call("POST", workflow + "/buffers/hold/clear", null);
    server.call("POST", workflow + "/run?wait=true", Json.of(Collections.nCopies(held, 21.5)));
    Timing timing =
        Timing.of(RUNS, () -> server.call("POST", workflow + "/run?wait=true", Json.of(21.5)));
    int count = server.call("GET", workflow + "/buffers/hold", null).path("bufferCount").asInt();
    if (count != held + RUNS) {
      throw new IllegalStateException(
          "The Buffer holds %d items, not %d".formatted(count, held + RUNS));
    }
    return timing.medianMs();
  }
}
