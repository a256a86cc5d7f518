package io.millrace.modbus;

import static java.util.Objects.requireNonNullElse;

import io.millrace.connector.Endpoint;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/** Where a Modbus device is, and how to speak to it. */
public record ModbusConfig(
    @Doc("`tcp` and `rtuOverTcp` need a host; `rtu` and `ascii` need a serial port.")
        @Default("tcp")
        Transport transport,
    @Doc("The name or address of the device or gateway.")
        @ShownWhen(
            field = "transport",
            is = {"tcp", "rtuOverTcp"})
        @Nullable String host,
    @Doc("Its TCP port.")
        @Default("502")
        @Min(1)
        @Max(65535)
        @ShownWhen(
            field = "transport",
            is = {"tcp", "rtuOverTcp"})
        int port,
    @Doc("The unit that functions ask, unless they name another.") @Default("1") @Min(0) @Max(255)
        int unitId,
    @Doc("How long to wait for the link, and for each reply.")
        @Default("1000")
        @Min(10)
        @Max(600_000)
        @Advanced
        int timeoutMs,
    @Doc("How many TCP links the device may have at once.")
        @Default("1")
        @Min(1)
        @Max(16)
        @Advanced
        @ShownWhen(
            field = "transport",
            is = {"tcp", "rtuOverTcp"})
        int maxLinks,
    @Doc("The most registers that the device gives in one reply.")
        @Default("125")
        @Min(4)
        @Max(125)
        @Advanced
        int maxReadRegisters,
    @Doc("The serial port, such as `/dev/ttyUSB0`.")
        @ShownWhen(
            field = "transport",
            is = {"rtu", "ascii"})
        @Nullable String serialPort,
    @Doc("The line's speed.")
        @Default("9600")
        @Min(50)
        @Max(4_000_000)
        @ShownWhen(
            field = "transport",
            is = {"rtu", "ascii"})
        int baudRate,
    @Doc("Data bits per character.")
        @Default("8")
        @Min(7)
        @Max(8)
        @ShownWhen(
            field = "transport",
            is = {"rtu", "ascii"})
        int dataBits,
    @Doc("The parity bit.")
        @Default("none")
        @ShownWhen(
            field = "transport",
            is = {"rtu", "ascii"})
        Parity parity,
    @Doc("Stop bits per character.")
        @Default("1")
        @Min(1)
        @Max(2)
        @ShownWhen(
            field = "transport",
            is = {"rtu", "ascii"})
        int stopBits,
    @Doc("Whether the RS-485 adapter hands back what it sends.")
        @Default("false")
        @ShownWhen(
            field = "transport",
            is = {"rtu", "ascii"})
        @Advanced
        boolean echo)
    implements Checked {

  /** How frames travel. */
  public enum Transport {
    TCP,
    RTU,
    ASCII,
    RTU_OVER_TCP;

    boolean isSerial() {
      return this == RTU || this == ASCII;
    }
  }

  /** The parity of a serial line. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  static final String BROADCAST =
      "must not be 0 on a serial line, where that addresses every device and none answers";

  @Override
  public void check(Problems problems) {
    if (target().isEmpty()) {
      problems.add(
          transport.isSerial() ? "serialPort" : "host",
          "is required for transport " + ConfigBinder.nameOf(transport));
    }
    if (transport != Transport.TCP && maxLinks > 1) {
      problems.add("maxLinks", "must be 1, since a serial line carries one request at a time");
    }
    if (transport == Transport.RTU && dataBits != 8) {
      problems.add("dataBits", "must be 8 for transport rtu");
    }
    if (isBroadcast(unitId)) {
      problems.add("unitId", BROADCAST);
    }
  }

  boolean isBroadcast(int unit) {
    return unit == 0 && transport != Transport.TCP;
  }

  /** The serial port or the host. */
  String target() {
    return requireNonNullElse(transport.isSerial() ? serialPort : host, "").strip();
  }

  Endpoint endpoint() {
    return transport.isSerial() ? new Endpoint(target(), 1) : Endpoint.of(target(), port, maxLinks);
  }
}
