package io.millrace.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Webhook runs of examples/oven-message. Other products that serve the same workflow are measured
 * beside it when MILLRACE_BENCH_PEERS names them, as {@code Name=URL} between spaces.
 */
final class ReferenceWorkflow implements Benchmark {
  static final int CONNECTIONS = 32;
  static final Duration WARM_UP = Duration.ofSeconds(90);
  private static final Duration PEER_WARM_UP = Duration.ofSeconds(20);
  private static final int BARE_COMMITS = 2001;

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public String description() {
    return "Six-node webhook runs a second, with full history; needs wrk.";
  }

  @Override
  public List<String> programs() {
    return List.of("wrk");
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    try (OvenMessage flow = new OvenMessage(host.api());
        Connection database = host.database();
        Statement sql = database.createStatement()) {
      out.println("| Product | Connections | Runs a second | Median, ms | 99th percentile, ms |");
      out.println("| --- | ---: | ---: | ---: | ---: |");
      long bytesBefore = databaseBytes(sql);
      measure("Millrace", flow::load, WARM_UP, out);
      flow.requireAllOnRecord();
      long bytesPerRun = (databaseBytes(sql) - bytesBefore) / flow.answered();
      for (String peer : System.getenv().getOrDefault("MILLRACE_BENCH_PEERS", "").split(" ", -1)) {
        String[] nameAndUrl = peer.split("=", 2);
        if (nameAndUrl.length == 2) {
          measure(
              nameAndUrl[0],
              (connections, length) ->
                  Wrk.post(nameAndUrl[1], OvenMessage.REQUEST, connections, length),
              PEER_WARM_UP,
              out);
        }
      }
      out.printf(
          Locale.ROOT,
          "%nThe database grew by %,d bytes a run over %,d runs. One bare commit takes %.2f ms.%n",
          bytesPerRun,
          flow.answered(),
          bareCommitMillis(sql));
    }
  }

  private static void measure(String name, Wrk.Target product, Duration warmUp, PrintStream out)
      throws IOException {
    var unused = product.load(CONNECTIONS, warmUp);
    for (int connections : List.of(CONNECTIONS, 1)) {
      Wrk.Load median = Wrk.medianRound(product, connections);
      out.printf(
          Locale.ROOT,
          "| %s | %d | %,.0f | %.2f | %.1f |%n",
          name,
          connections,
          median.perSecond(),
          median.medianMs(),
          median.slowMs());
    }
  }

  private static long databaseBytes(Statement sql) throws SQLException {
    try (ResultSet size = sql.executeQuery("select pg_database_size(current_database())")) {
      size.next();
      return size.getLong(1);
    }
  }

  /** The median of one-row inserts. A temporary table would skip the flush to disk. */
  private static double bareCommitMillis(Statement sql) throws Exception {
    sql.execute("create table benchmark_commit (n integer)");
    try {
      return Timing.of(BARE_COMMITS, () -> sql.execute("insert into benchmark_commit values (1)"))
          .medianMs();
    } finally {
      sql.execute("drop table benchmark_commit");
    }
  }
}
