package io.millrace.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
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
  private static final Duration ROUND = Duration.ofSeconds(10);
  private static final int ROUNDS = 3;
  private static final int BARE_COMMITS = 2001;

  private interface Product {
    Wrk.Load load(int connections, Duration length) throws IOException;
  }

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public String description() {
    return "Six-node webhook runs a second, with full history; needs wrk.";
  }

  @Override
  public void run(PrintStream out, Host host) throws IOException, SQLException {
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

  private static void measure(String name, Product product, Duration warmUp, PrintStream out)
      throws IOException {
    var unused = product.load(CONNECTIONS, warmUp);
    for (int connections : List.of(CONNECTIONS, 1)) {
      List<Wrk.Load> rounds = new ArrayList<>();
      while (rounds.size() < ROUNDS) {
        rounds.add(product.load(connections, ROUND));
      }
      Wrk.Load median = Wrk.median(rounds);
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
  private static double bareCommitMillis(Statement sql) throws SQLException {
    sql.execute("create table benchmark_commit (n integer)");
    try {
      long[] nanos = new long[BARE_COMMITS];
      for (int n = 0; n < nanos.length; n++) {
        long begun = System.nanoTime();
        sql.execute("insert into benchmark_commit values (1)");
        nanos[n] = System.nanoTime() - begun;
      }
      Arrays.sort(nanos);
      return nanos[nanos.length / 2] / 1e6;
    } finally {
      sql.execute("drop table benchmark_commit");
    }
  }
}
