package io.millrace.bench;

import io.millrace.bench.modbus.DeviceReader;
import io.millrace.bench.modbus.SimulatedDevice;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Mixed load for a long time. A device is polled and a broker is published to and heard, each ten
 * times a second. In every cycle the two go away in turn, and a burst of webhooks comes in.
 */
final class Soak implements Benchmark {
  private static final Duration BURST = Duration.ofSeconds(10);
  private static final Duration OUTAGE = Duration.ofSeconds(20);
  private static final Duration CYCLE = Duration.ofMinutes(3);

  @Override
  public String name() {
    return "soak";
  }

  @Override
  public String description() {
    return "Mixed load with outages for MILLRACE_BENCH_SECONDS (1800); needs wrk, Mosquitto and Linux.";
  }

  @Override
  public List<String> programs() {
    return List.of("wrk", "mosquitto");
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    RunningServer server = host.api();
    ServerProcess process = host.process();
    try (OvenMessage webhooks = new OvenMessage(server);
        SimulatedDevice device = new SimulatedDevice();
        DeviceReader reader = DeviceReader.polling(server, device.port(), 100);
        SimulatedBroker broker = new SimulatedBroker(server)) {
      out.println(
          "| Minute | Runs | Heap after collection, MB | Threads | Sockets | Resident, MB | Most so far |");
      out.println("| ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
      Instant begun = Instant.now();
      for (long cycle = 1; cycle <= Benchmark.seconds(1800) / CYCLE.toSeconds(); cycle++) {
        device.switchOff();
        TimeUnit.SECONDS.sleep(OUTAGE.toSeconds());
        device.switchOn();
        broker.switchOff();
        TimeUnit.SECONDS.sleep(OUTAGE.toSeconds());
        broker.switchOn();
        Instant back = Instant.now();
        var unused = webhooks.load(ReferenceWorkflow.CONNECTIONS, BURST);
        Duration sinceBegun = CYCLE.multipliedBy(cycle);
        TimeUnit.MILLISECONDS.sleep(
            Duration.between(Instant.now(), begun.plus(sinceBegun)).toMillis());
        requireRunsSince(back, server, reader.workflow());
        requireRunsSince(back, server, broker.subscriber());
        out.printf(
            Locale.ROOT,
            "| %d | %,d | %d | %d | %d | %d | %d |%n",
            sinceBegun.toMinutes(),
            server.count("since=" + begun),
            process.liveHeapMegabytes(),
            process.threads(),
            process.sockets(),
            process.residentMegabytes(),
            process.peakResidentMegabytes());
      }
      webhooks.requireAllOnRecord();
    }
  }

  private static void requireRunsSince(Instant time, RunningServer server, long workflow) {
    if (server.count("status=success&workflow=%d&since=%s".formatted(workflow, time)) == 0) {
      throw new IllegalStateException("Workflow " + workflow + " did not recover from the outage");
    }
  }
}
