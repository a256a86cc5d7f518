package io.millrace.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/**
 * Webhook runs of examples/oven-message. Other products that serve the same workflow are measured
 * beside it when MILLRACE_BENCH_PEERS names them, as {@code Name=URL} between spaces.
 */
final class ReferenceWorkflow implements Benchmark {
  private static final String REQUEST = "{\"line\":\"A\",\"raw\":853}";
  private static final String MESSAGE = "Line A at 85.3";
  private static final int CONNECTIONS = 32;
  private static final Duration WARM_UP = Duration.ofSeconds(60);
  private static final Duration ROUND = Duration.ofSeconds(10);
  private static final int ROUNDS = 3;

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public String description() {
    return "Six-node webhook runs a second, with full history; needs wrk";
  }

  @Override
  public boolean needsServer() {
    return true;
  }

  @Override
  public void run(PrintStream out) throws IOException {
    out.println("| Product | Connections | Runs a second | Median, ms | 99th percentile, ms |");
    out.println("| --- | --- | --- | --- | --- |");
    measureMillrace(out);
    for (String peer : System.getenv().getOrDefault("MILLRACE_BENCH_PEERS", "").split(" ")) {
      String[] nameAndUrl = peer.split("=", 2);
      if (nameAndUrl.length == 2) {
        var unused = measure(nameAndUrl[0], nameAndUrl[1], out);
      }
    }
  }

  private static void measureMillrace(PrintStream out) throws IOException {
    RunningServer server = new RunningServer();
    String path = "bench-" + UUID.randomUUID();
    JsonNode document =
        Json.parse(
            Files.readAllBytes(
                Path.of(
                    System.getProperty("millrace.home"), "examples/oven-message/workflow.json")));
    document.withObject("/nodes/0/data").put("path", path).put("auth", "none");
    long id = server.call("POST", "/workflows", document).path("id").asLong();
    server.call("POST", "/workflows/" + id + "/activate", null);
    try {
      long answered = measure("Millrace", server.url() + "/hooks/" + path, out);
      JsonNode stored =
          server.call("GET", "/executions?limit=1&status=success&workflow=" + id, null);
      JsonNode newest =
          server.call("GET", "/executions/" + stored.at("/items/0/id").asLong(), null);
      if (stored.path("total").asLong() < answered
          || !newest.at("/output/message").asText().equals(MESSAGE)) {
        throw new IllegalStateException(
            "Of %d runs answered, the record holds %s and last %s"
                .formatted(answered, stored.path("total"), newest));
      }
    } finally {
      server.call("DELETE", "/workflows/" + id, null);
    }
  }

  /** Prints the round with the median rate, and returns how many requests were answered in all. */
  private static long measure(String product, String url, PrintStream out) throws IOException {
    long answered = Wrk.post(url, REQUEST, CONNECTIONS, WARM_UP).requests();
    for (int connections : List.of(CONNECTIONS, 1)) {
      List<Wrk.Load> rounds = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        rounds.add(Wrk.post(url, REQUEST, connections, ROUND));
      }
      rounds.sort(Comparator.comparingDouble(Wrk.Load::perSecond));
      Wrk.Load median = rounds.get(ROUNDS / 2);
      out.printf(
          Locale.ROOT,
          "| %s | %d | %,.0f | %.1f | %.1f |%n",
          product,
          connections,
          median.perSecond(),
          median.medianMs(),
          median.slowMs());
      answered += rounds.stream().mapToLong(Wrk.Load::requests).sum();
    }
    return answered;
  }
}
