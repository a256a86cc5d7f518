package io.millrace.bench.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import io.millrace.bench.Benchmark;
import io.millrace.bench.Host;
import io.millrace.bench.RunningServer;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * A sequential Read Group borrows from the server's pool for each function, so it gives the rate of
 * pooled reads without the cost of a run for each. Both sides take turns, to meet the same load.
 */
public final class PoolOverhead implements Benchmark {
  private static final String PYMODBUS =
      "resource-adapters/modbus/src/test/resources/pymodbus_device.py";
  private static final int READS = 2000;
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS = 15;

  @Override
  public String name() {
    return "modbus-pool";
  }

  @Override
  public String description() {
    return "Reads of one register, one after another: through the server's pool, and by bare j2mod.";
  }

  @Override
  public void run(PrintStream out, Host host) throws Exception {
    RunningServer server = host.api();
    out.println("| Device | Pooled reads a second | Bare j2mod | Ratio of the medians |");
    out.println("| --- | ---: | ---: | ---: |");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    measure(
        "j2mod's slave",
        List.of(java, "-cp", classes, SimulatedDevice.class.getName()),
        server,
        out);
    String script = Host.home().resolve(PYMODBUS).toString();
    measure("pymodbus", List.of("/usr/bin/python3", script, "tcp"), server, out);
  }

  /**
   * The device gets a process of its own, since a reader that shared one with it would be ahead.
   */
  private static void measure(
      String name, List<String> command, RunningServer server, PrintStream out) throws Exception {
    int port = Host.freePort();
    List<String> withPort = new ArrayList<>(command);
    withPort.add(Integer.toString(port));
    Process device =
        new ProcessBuilder(withPort)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      awaitPort(name, port, device);
      compare(name, port, server, out);
    } finally {
      device.destroy();
    }
  }

  private static void compare(String device, int port, RunningServer server, PrintStream out)
      throws Exception {
    double[] pooled = new double[ROUNDS];
    double[] bare = new double[ROUNDS];
    ModbusTCPMaster master = new ModbusTCPMaster("127.0.0.1", port);
    master.connect();
    try (DeviceReader reader = DeviceReader.manual(server, port, READS, "sequential")) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        pooled[Math.max(0, round)] = READS * 1000.0 / reader.readGroupMillis();
        bare[Math.max(0, round)] = bareRate(master);
      }
    } finally {
      master.disconnect();
    }
    Arrays.sort(pooled);
    Arrays.sort(bare);
    out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %,.0f | %.0f%% |%n",
        device,
        pooled[ROUNDS / 2],
        bare[ROUNDS / 2],
        100 * pooled[ROUNDS / 2] / bare[ROUNDS / 2]);
  }

  private static double bareRate(ModbusTCPMaster master) throws ModbusException {
    long start = System.nanoTime();
    for (int address = 0; address < READS; address++) {
      if (master.readInputRegisters(1, address, 1)[0].getValue()
          != SimulatedDevice.FIRST_VALUE + address) {
        throw new IllegalStateException("j2mod read a wrong value at " + address);
      }
    }
    return READS * 1e9 / (System.nanoTime() - start);
  }

  private static void awaitPort(String name, int port, Process device)
      throws IOException, InterruptedException {
    while (device.isAlive()) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
        return;
      } catch (IOException notYet) {
        TimeUnit.MILLISECONDS.sleep(100);
      }
    }
    throw new IOException(name + " did not start: run ./millrace test peers");
  }
}
