package io.millrace.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.bench.scale.GeofenceWorkload;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The Geofence of the {@code scale} benchmark, with its objects and zones in the database. */
final class GeofenceOnServer implements Benchmark {
  private static final int SIZE = 1000;
  private static final int RUNS = 100;
  private static final String WORKFLOW =
      """
      {"title": "Benchmark: geofence",
       "nodes": [{"id": "start", "type": "manual_trigger"}, {"id": "it", "type": "geofence", "data": %s}],
       "edges": [{"source": "start", "target": "it"}]}"""
          .formatted(GeofenceWorkload.CONFIG);

  @Override
  public String name() {
    return "geofence";
  }

  @Override
  public String description() {
    return "Runs that test 1,000 stored objects against 1,000 stored zones.";
  }

  @Override
  public void run(PrintStream out, Host host) throws IOException {
    RunningServer server = host.api();
    List<String> made = new ArrayList<>();
    try {
      for (int n = 0; n < SIZE; n++) {
        made.add(
            register(
                server,
                GeofenceWorkload.objectId(n),
                Map.of("domain", GeofenceWorkload.DOMAIN),
                GeofenceWorkload.position(n, SIZE)));
        made.add(
            register(
                server,
                "bench-zone-" + n,
                Map.of("type", "gps_zone", "tags", List.of(GeofenceWorkload.TAG)),
                Map.of("points", GeofenceWorkload.outline(n))));
      }
      String workflow =
          "/workflows/" + server.call("POST", "/workflows", Json.parse(WORKFLOW)).get("id");
      made.add(workflow);
      double first = millisOfRun(server, workflow);
      double[] later =
          IntStream.range(0, RUNS)
              .mapToDouble(run -> millisOfRun(server, workflow))
              .sorted()
              .toArray();
      out.printf(
          Locale.ROOT,
          "| First run, which parses the zones (ms) | Median of the next %d (ms) |%n| ---: | ---: |%n| %.0f | %.1f |%n",
          RUNS,
          first,
          later[RUNS / 2]);
    } finally {
      made.forEach(path -> server.call("DELETE", path, null));
    }
  }

  private static String register(
      RunningServer server, String id, Object description, Object properties) {
    String path = "/objects/" + id;
    server.call("PUT", path, Json.of(description));
    server.call("PUT", path + "/state", Json.of(Map.of("additional_properties", properties)));
    return path;
  }

  private static double millisOfRun(RunningServer server, String workflow) {
    long started = System.nanoTime();
    JsonNode run = server.call("POST", workflow + "/run?wait=true", Json.object());
    double millis = (System.nanoTime() - started) / 1e6;
    if (!GeofenceWorkload.isRight(run.path("output"), SIZE)) {
      throw new IllegalStateException("The Geofence went wrong: " + run);
    }
    return millis;
  }
}
