package io.millrace.fins;

import static java.util.Objects.requireNonNullElse;

import java.net.Inet4Address;
import java.net.InetAddress;

/** The FINS addresses of both ends. */
record Route(
    int destinationNetwork,
    int destinationNode,
    int destinationUnit,
    int sourceNetwork,
    int sourceNode,
    int sourceUnit) {
  static Route of(FinsConfig config, InetAddress plc, InetAddress own) {
    return new Route(
        config.destinationNetwork(),
        requireNonNullElse(config.destinationNode(), nodeOf(plc)),
        config.destinationUnit(),
        config.sourceNetwork(),
        requireNonNullElse(config.sourceNode(), nodeOf(own)),
        config.sourceUnit());
  }

  /** Omron's automatic addressing. Node 255 would be a broadcast. */
  private static int nodeOf(InetAddress address) {
    int last = address instanceof Inet4Address ? address.getAddress()[3] & 0xFF : 0;
    return last == 255 ? 0 : last;
  }
}
