package io.millrace.modbus;

import io.millrace.connector.Link;
import java.io.IOException;
import java.net.SocketTimeoutException;

/** A line to a device or gateway, with its framing. */
public final class ModbusLink implements Link {
  private final Line line;
  private final Framing framing;
  private final String endpoint;
  private final LateReplies lateReplies;

  ModbusLink(ModbusConfig config, LateReplies lateReplies) throws IOException {
    this.line = config.transport().isSerial() ? new SerialLine(config) : new TcpLine(config);
    this.framing =
        switch (config.transport()) {
          case TCP -> new TcpFraming();
          case RTU, RTU_OVER_TCP -> new RtuFraming();
          case ASCII -> new AsciiFraming();
        };
    this.endpoint = config.endpoint().address();
    this.lateReplies = lateReplies;
  }

  /** Waits out, and throws away, a reply that the unit may still owe. */
  void settle(int unit) throws IOException {
    int waitMs = lateReplies.millisLeft(endpoint, unit);
    if (waitMs == 0) {
      return;
    }
    line.allow(waitMs);
    try {
      while (true) {
        line.next();
      }
    } catch (SocketTimeoutException over) {
      if (Thread.currentThread().isInterrupted()) {
        throw over;
      }
    }
  }

  byte[] exchange(int unit, byte[] pdu, int timeoutMs) throws IOException {
    line.allow(timeoutMs);
    try {
      return framing.exchange(line, unit, pdu);
    } catch (IOException failed) {
      if (!(framing instanceof TcpFraming)) {
        lateReplies.expect(endpoint, unit, timeoutMs);
      }
      throw failed;
    }
  }

  @Override
  public boolean isAlive() {
    return line.isAlive();
  }

  @Override
  public void close() throws IOException {
    line.close();
  }
}
