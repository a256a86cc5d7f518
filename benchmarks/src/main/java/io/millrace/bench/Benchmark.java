package io.millrace.bench;

import java.io.PrintStream;

/** A measurement that {@code ./millrace bench} runs by its name. {@link Benchmarks} lists all. */
public interface Benchmark {
  String name();

  /** One line, for the list of benchmarks. */
  String description();

  /** Whether it drives a {@link RunningServer}. */
  default boolean needsServer() {
    return false;
  }

  /** Prints its figures as Markdown, and throws where what it measured gave a wrong result. */
  void run(PrintStream out) throws Exception;
}
