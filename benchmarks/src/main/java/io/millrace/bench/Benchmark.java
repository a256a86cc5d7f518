package io.millrace.bench;

import java.io.PrintStream;
import java.util.List;

/** A measurement that {@code ./millrace bench} runs by its name. {@link Benchmarks} lists all. */
public interface Benchmark {
  String name();

  /** One line, for the list of benchmarks. */
  String description();

  /** What it runs from PATH. */
  default List<String> programs() {
    return List.of();
  }

  /** Prints its figures as Markdown, and throws where what it measured gave a wrong result. */
  void run(PrintStream out, Host host) throws Exception;

  /** How long a lasting benchmark goes on, unless MILLRACE_BENCH_SECONDS says otherwise. */
  static long seconds(long byDefault) {
    String chosen = System.getenv("MILLRACE_BENCH_SECONDS");
    return chosen == null ? byDefault : Long.parseLong(chosen);
  }
}
