package io.millrace.bench.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import io.millrace.bench.Benchmark;
import io.millrace.bench.Host;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;

/**
 * A sequential Read Group borrows from the server's pool for each function, so it gives the rate of
 * pooled reads without the cost of a run for each. Both sides take turns, to meet the same load.
 */
public final class PoolOverhead implements Benchmark {
  private static final int READS = 2000;
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS = 21;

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
    double[] pooled = new double[ROUNDS];
    double[] bare = new double[ROUNDS];
    try (SimulatedDevice device = SimulatedDevice.manual(host.api(), READS, "sequential")) {
      ModbusTCPMaster master = new ModbusTCPMaster("127.0.0.1", device.port());
      master.connect();
      try {
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
          pooled[Math.max(0, round)] = READS * 1000.0 / device.readGroupMillis();
          bare[Math.max(0, round)] = bareRate(master);
        }
      } finally {
        master.disconnect();
      }
    }
    Arrays.sort(pooled);
    Arrays.sort(bare);
    out.printf(
        "| Pooled reads a second | Bare j2mod | Ratio of the medians of %d rounds |%n| ---: | ---: | ---: |%n",
        ROUNDS);
    out.printf(
        Locale.ROOT,
        "| %,.0f | %,.0f | %.0f%% |%n",
        pooled[ROUNDS / 2],
        bare[ROUNDS / 2],
        100 * pooled[ROUNDS / 2] / bare[ROUNDS / 2]);
  }

  private static double bareRate(ModbusTCPMaster master) throws ModbusException {
    long start = System.nanoTime();
    for (int address = 0; address < READS; address++) {
      if (master.readMultipleRegisters(1, address, 1)[0].getValue() != address) {
        throw new IllegalStateException("j2mod read a wrong value at " + address);
      }
    }
    return READS * 1e9 / (System.nanoTime() - start);
  }
}
