package io.millrace.bench.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import io.millrace.bench.Host;
import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A j2mod device on loopback. */
public final class SimulatedDevice implements AutoCloseable {
  /** Input register n holds n more than this, as in the tests' pymodbus device. */
  static final int FIRST_VALUE = 10_000;

  private final AtomicLong requests = new AtomicLong();
  private final int port;
  private @Nullable ModbusSlave slave;

  public SimulatedDevice() throws IOException, ModbusException {
    this(Host.freePort());
  }

  private SimulatedDevice(int port) throws ModbusException {
    this.port = port;
    switchOn();
  }

  /** Serves on the port given until the process is ended. */
  public static void main(String[] arguments) throws Exception {
    var unused = new SimulatedDevice(Integer.parseInt(arguments[0]));
    Thread.currentThread().join();
  }

  public void switchOn() throws ModbusException {
    slave = ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, 2, false);
    slave.addProcessImage(1, new Counting());
    slave.open();
  }

  public void switchOff() {
    if (slave != null) {
      ModbusSlaveFactory.close(slave);
      slave = null;
    }
  }

  public int port() {
    return port;
  }

  long requests() {
    return requests.get();
  }

  @Override
  public void close() {
    switchOff();
  }

  private final class Counting extends SimpleProcessImage {
    @Override
    public synchronized InputRegister[] getInputRegisterRange(int address, int count) {
      requests.incrementAndGet();
      return IntStream.range(address, address + count)
          .mapToObj(register -> new SimpleInputRegister(FIRST_VALUE + register))
          .toArray(InputRegister[]::new);
    }
  }
}
