package io.millrace.bench.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.bench.Benchmark;
import io.millrace.bench.Host;
import io.millrace.bench.RunningServer;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Polls many devices on schedules, and counts the ticks that did not become a good read. */
public final class Polling implements Benchmark {
  private static final int DEVICES = 50;

  @Override
  public String name() {
    return "modbus-poll";
  }

  @Override
  public String description() {
    return "50 devices with 200 registers each, polled every second for MILLRACE_BENCH_SECONDS (300).";
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    long seconds = Benchmark.seconds(300);
    RunningServer server = host.api();
    List<SimulatedDevice> devices = new ArrayList<>();
    List<DeviceReader> readers = new ArrayList<>();
    try {
      while (devices.size() < DEVICES) {
        SimulatedDevice device = new SimulatedDevice();
        devices.add(device);
        readers.add(DeviceReader.polling(server, device.port(), 1000));
      }
      TimeUnit.SECONDS.sleep(seconds);
      report(out, seconds, server, readers, devices);
    } finally {
      readers.forEach(DeviceReader::close);
      devices.forEach(SimulatedDevice::close);
    }
  }

  private static void report(
      PrintStream out,
      long seconds,
      RunningServer server,
      List<DeviceReader> readers,
      List<SimulatedDevice> devices) {
    long started = 0;
    long lost = 0;
    long failed = 0;
    long latest = 0;
    for (DeviceReader reader : readers) {
      JsonNode schedule =
          server.call("GET", "/schedules?workflow=" + reader.workflow(), null).at("/items/0");
      started += schedule.required("started").asLong();
      lost += schedule.required("skipped").asLong() + schedule.required("missed").asLong();
      latest = Math.max(latest, schedule.required("max_lateness_ms").asLong());
      failed += server.count("status=failed&workflow=" + reader.workflow());
    }
    out.println(
        "| Seconds | Runs | Requests at the devices | Ticks skipped or missed | Failed runs | Latest tick (ms) |");
    out.println("| ---: | ---: | ---: | ---: | ---: | ---: |");
    out.printf(
        Locale.ROOT,
        "| %d | %,d | %,d | %d | %d | %d |%n",
        seconds,
        started,
        devices.stream().mapToLong(SimulatedDevice::requests).sum(),
        lost,
        failed,
        latest);
  }
}
