package io.millrace.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;

/** Stops and starts a data folder that has been used before. */
final class SecondStart implements Benchmark {
  @Override
  public String name() {
    return "start";
  }

  @Override
  public String description() {
    return "Seconds from the start command to ready, for a data folder's second start.";
  }

  @Override
  public void run(PrintStream out, Host host) throws IOException {
    out.printf(Locale.ROOT, "Ready after %.1f s.%n", host.restart().toMillis() / 1000.0);
  }
}
