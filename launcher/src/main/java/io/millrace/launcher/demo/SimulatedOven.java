package io.millrace.launcher.demo;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.util.function.LongSupplier;

/** A Modbus TCP device, unit 1, with a float32 temperature in holding registers 0 and 1. */
final class SimulatedOven implements AutoCloseable {
  private static final int UNIT = 1;
  private static final int MOST_CLIENTS = 8;
  private static final double MEAN_CELSIUS = 78;
  private static final double SWING_CELSIUS = 8;
  private static final double PERIOD_MILLIS = 12_000;

  private final ModbusSlave device;

  SimulatedOven(int port, LongSupplier clockMillis) throws IOException {
    try {
      device =
          ModbusSlaveFactory.createTCPSlave(
              InetAddress.getLoopbackAddress(), port, MOST_CLIENTS, false);
      device.addProcessImage(UNIT, new Thermometer(clockMillis));
      device.open();
    } catch (ModbusException e) {
      throw new IOException("cannot start the simulated oven on port " + port, e);
    }
  }

  @Override
  public void close() {
    device.close();
  }

  /** Measures as it is read, so that both halves of a value are from one moment. */
  private static final class Thermometer extends SimpleProcessImage {
    private final LongSupplier clockMillis;

    Thermometer(LongSupplier clockMillis) {
      super(UNIT);
      this.clockMillis = clockMillis;
      addRegister(new SimpleRegister(0));
      addRegister(new SimpleRegister(0));
    }

    @Override
    public synchronized Register[] getRegisterRange(int first, int count) {
      double phase = 2 * Math.PI * clockMillis.getAsLong() / PERIOD_MILLIS;
      float celsius = Math.round(10 * (MEAN_CELSIUS + SWING_CELSIUS * Math.sin(phase))) / 10f;
      int bits = Float.floatToIntBits(celsius);
      setRegister(0, new SimpleRegister(bits >>> 16));
      setRegister(1, new SimpleRegister(bits & 0xFFFF));
      return super.getRegisterRange(first, count);
    }
  }
}
