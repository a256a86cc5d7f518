package io.millrace.modbus;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import com.ghgande.j2mod.modbus.net.SerialConnection;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import io.millrace.connector.BadReplyException;
import io.millrace.core.config.ConfigBinder;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** A serial port. */
final class SerialLine extends Line {
  /** The finest step that a POSIX terminal's read timeout has. */
  private static final int POLL_MS = 100;

  private static final int BITS_PER_CHARACTER = 11;
  private static final long SHORTEST_GAP_NANOS = 1_750_000;

  private final SerialConnection port;
  private final boolean echo;
  private final long frameGapNanos;

  SerialLine(ModbusConfig config) throws IOException {
    SerialParameters parameters = new SerialParameters();
    parameters.setPortName(config.target());
    parameters.setBaudRate(config.baudRate());
    parameters.setDatabits(config.dataBits());
    parameters.setParity(ConfigBinder.nameOf(config.parity()));
    parameters.setStopbits(
        config.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT);
    parameters.setOpenDelay(0);
    port = new SerialConnection(parameters);
    echo = config.echo();
    frameGapNanos =
        Math.max(SHORTEST_GAP_NANOS, 3_500_000_000L * BITS_PER_CHARACTER / config.baudRate());
    try {
      port.open();
    } catch (SerialPortInvalidPortException missing) {
      throw new IOException("there is no such serial port", missing);
    } catch (IOException refused) {
      throw new IOException("the port is in use, or this account may not open it", refused);
    }
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, POLL_MS, 0);
  }

  @Override
  void write(byte[] frame) throws IOException {
    // Devices tell frames apart by three and a half characters of silence.
    LockSupport.parkNanos(frameGapNanos);
    input.limit(0);
    int stale = port.bytesAvailable();
    if (stale > 0) {
      port.readBytes(new byte[stale], stale);
    }
    if (port.writeBytes(frame, frame.length) != frame.length) {
      throw new IOException("the serial port takes no data");
    }
    if (echo && !Arrays.equals(next(frame.length), frame)) {
      throw new BadReplyException("the echo differs from what was sent");
    }
  }

  @Override
  void receive(int waitMs) throws IOException {
    int count = port.readBytes(input.array(), input.capacity());
    if (count < 0 || (count == 0 && !isAlive())) {
      throw new EOFException("the serial port is gone");
    }
    input.position(count);
  }

  @Override
  public boolean isAlive() {
    return port.isOpen() && port.bytesAvailable() >= 0;
  }

  @Override
  public void close() {
    port.close();
  }
}
