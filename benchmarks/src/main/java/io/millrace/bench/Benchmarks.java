package io.millrace.bench;

import io.millrace.bench.modbus.GroupRequests;
import io.millrace.bench.modbus.Polling;
import io.millrace.bench.modbus.PoolOverhead;
import io.millrace.bench.scale.Scale;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the benchmarks that are named, or else all that can run. */
public final class Benchmarks {
  private static final List<Benchmark> ALL =
      List.of(
          // One to a line, so that additions merge.
          new BufferThroughput(),
          new GeofenceOnServer(),
          new GroupRequests(),
          new Polling(),
          new PoolOverhead(),
          new ReferenceWorkflow(),
          new Scale());

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    if (List.of(names).contains("--help") || List.of(names).contains("-h")) {
      System.out.print(usage());
      return;
    }
    List<Benchmark> chosen =
        names.length == 0
            ? ALL.stream().filter(one -> !one.needsServer() || RunningServer.isNamed()).toList()
            : Stream.of(names).map(Benchmarks::find).toList();
    System.out.printf(
        "Java %s on %s %s, %d cores%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    for (Benchmark benchmark : chosen) {
      System.out.printf("%n## %s%n%n%s%n%n", benchmark.name(), benchmark.description());
      benchmark.run(System.out);
    }
  }

  private static Benchmark find(String name) {
    Optional<Benchmark> found = ALL.stream().filter(one -> one.name().equals(name)).findFirst();
    if (found.isEmpty()) {
      refuse("there is no benchmark '%s'".formatted(name));
    } else if (found.get().needsServer() && !RunningServer.isNamed()) {
      refuse("'%s' needs a running server".formatted(name));
    }
    return found.orElseThrow();
  }

  private static void refuse(String reason) {
    System.err.print("millrace: " + reason + "\n\n" + usage());
    System.exit(2);
  }

  private static String usage() {
    return """
        Usage: millrace bench [NAME...]
        Runs the benchmarks named, or else all that can run. Those marked * drive the server that
        MILLRACE_URL and MILLRACE_ADMIN_PASSWORD name, and leave runs on it.

        """
        + ALL.stream()
            .map(
                one ->
                    "  %-12s %s%n"
                        .formatted(one.name() + (one.needsServer() ? "*" : ""), one.description()))
            .collect(Collectors.joining());
  }
}
