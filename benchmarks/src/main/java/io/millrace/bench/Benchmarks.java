package io.millrace.bench;

import io.millrace.bench.modbus.GroupRequests;
import io.millrace.bench.modbus.Polling;
import io.millrace.bench.modbus.PoolOverhead;
import io.millrace.bench.scale.Scale;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Runs the benchmarks that are named, or else all. */
public final class Benchmarks {
  /** Those that fill the database come last. */
  private static final List<Benchmark> ALL =
      List.of(
          new Scale(),
          new SecondStart(),
          new ReferenceWorkflow(),
          new BufferThroughput(),
          new GeofenceOnServer(),
          new GroupRequests(),
          new PoolOverhead(),
          new Polling(),
          new Schedules(),
          new StoredRuns(),
          new Soak());

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    String server = "payara";
    List<Benchmark> chosen = new ArrayList<>();
    for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--help") || word.equals("-h")) {
        System.out.print(usage());
        return;
      } else if (word.equals("--server") && words.hasNext()) {
        server = words.next();
      } else {
        chosen.add(find(word));
      }
    }
    if (chosen.isEmpty()) {
      chosen.addAll(ALL);
    }
    chosen.forEach(Benchmarks::requirePrograms);
    System.out.printf(
        "Java %s on %s %s, %d cores%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    try (Host host = Host.of(server)) {
      for (Benchmark benchmark : chosen) {
        System.out.printf("%n## %s%n%n%s%n%n", benchmark.name(), benchmark.description());
        benchmark.run(System.out, host);
      }
    }
  }

  private static Benchmark find(String name) {
    Optional<Benchmark> found = ALL.stream().filter(one -> one.name().equals(name)).findFirst();
    if (found.isEmpty()) {
      System.err.printf("millrace: there is no benchmark '%s'%n%n%s", name, usage());
      System.exit(2);
    }
    return found.orElseThrow();
  }

  private static void requirePrograms(Benchmark benchmark) {
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    for (String program : benchmark.programs()) {
      if (Arrays.stream(folders).noneMatch(in -> Files.isExecutable(Path.of(in, program)))) {
        System.err.printf(
            "millrace: the benchmark '%s' needs %s on PATH. On Debian: apt-get install %2$s%n",
            benchmark.name(), program);
        System.exit(1);
      }
    }
  }

  private static String usage() {
    return """
        Usage: millrace bench [--server payara|wildfly] [NAME...]
        Runs the benchmarks named, or else all, which takes an hour. It starts a server with default
        settings in a temporary folder, unless MILLRACE_URL, MILLRACE_ADMIN_PASSWORD and
        MILLRACE_DATA_DIR name one that is running.

        """
        + ALL.stream()
            .map(one -> "  %-13s %s%n".formatted(one.name(), one.description()))
            .collect(Collectors.joining());
  }
}
