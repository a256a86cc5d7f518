package io.millrace.bench;

import io.millrace.core.json.Json;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Many fast schedules. Both figures come from the stored runs, not from the server's counters. */
final class Schedules implements Benchmark {
  private static final int WORKFLOWS = 100;
  private static final int INTERVAL_MS = 100;
  private static final Duration WARM_UP = Duration.ofSeconds(60);
  private static final String WORKFLOW =
      """
      {"title": "Benchmark: schedule",
       "nodes": [{"id": "tick", "type": "schedule_trigger", "data":
                   {"scheduleType": "interval", "interval": %d, "intervalUnit": "milliseconds"}},
                 {"id": "mark", "type": "set", "data": {"fields": {"run": "{{ execution.id }}"}}}],
       "edges": [{"source": "tick", "target": "mark"}]}"""
          .formatted(INTERVAL_MS);
  private static final String FIGURES =
      """
      select count(*), percentile_cont(0.5) within group (order by late),
        percentile_cont(0.99) within group (order by late), max(late)
      from (select extract(epoch from started_at - planned_at) * 1000 as late from execution
            where workflow_id = any(?) and status = 'success' and planned_at >= ? and planned_at < ?) runs
      """;

  @Override
  public String name() {
    return "schedules";
  }

  @Override
  public String description() {
    return "100 workflows on 100 ms schedules, for MILLRACE_BENCH_SECONDS (300).";
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    RunningServer server = host.api();
    Duration length = Duration.ofSeconds(Benchmark.seconds(300));
    List<Long> workflows = new ArrayList<>();
    Instant from;
    try {
      while (workflows.size() < WORKFLOWS) {
        workflows.add(server.activate(Json.parse(WORKFLOW)));
      }
      from = Instant.now().plus(WARM_UP);
      TimeUnit.SECONDS.sleep(WARM_UP.plus(length).toSeconds() + 2);
    } finally {
      workflows.forEach(id -> server.call("DELETE", "/workflows/" + id, null));
    }
    long planned = WORKFLOWS * length.toMillis() / INTERVAL_MS;
    try (Connection database = host.database();
        PreparedStatement query = database.prepareStatement(FIGURES)) {
      query.setArray(1, database.createArrayOf("bigint", workflows.toArray()));
      query.setTimestamp(2, Timestamp.from(from));
      query.setTimestamp(3, Timestamp.from(from.plus(length)));
      try (ResultSet figures = query.executeQuery()) {
        figures.next();
        out.println(
            "| Planned | Without a run | Late at the median, ms | 99th percentile | Most |");
        out.println("| ---: | ---: | ---: | ---: | ---: |");
        out.printf(
            Locale.ROOT,
            "| %,d | %,d | %.0f | %.0f | %.0f |%n",
            planned,
            planned - figures.getLong(1),
            figures.getDouble(2),
            figures.getDouble(3),
            figures.getDouble(4));
      }
    }
  }
}
