package io.millrace.bench.modbus;

import io.millrace.bench.Benchmark;
import io.millrace.bench.Host;
import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.LongStream;

/** Counts, at the device, the requests of one large Read Group. */
public final class GroupRequests implements Benchmark {
  private static final int RUNS = 41;

  @Override
  public String name() {
    return "modbus-group";
  }

  @Override
  public String description() {
    return "One Read Group of 1,000 adjacent 16-bit values, each a function of its own.";
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    try (SimulatedDevice device = new SimulatedDevice();
        DeviceReader reader = DeviceReader.manual(host.api(), device.port(), 1000, "parallel")) {
      long[] millis = LongStream.generate(reader::readGroupMillis).limit(RUNS).sorted().toArray();
      out.printf(
          "| Requests a run | Median of %d runs, in the node (ms) |%n| ---: | ---: |%n", RUNS);
      out.printf(
          Locale.ROOT, "| %.1f | %d |%n", (double) device.requests() / RUNS, millis[RUNS / 2]);
    }
  }
}
