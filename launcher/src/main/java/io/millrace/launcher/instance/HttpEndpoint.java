package io.millrace.launcher.instance;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.process.Ports;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;

/** Where an instance serves HTTP. */
public record HttpEndpoint(InetAddress address, int port) {
  /** The address at which this machine reaches the instance. */
  public URI url() {
    String host = address.getHostAddress();
    if (address.isAnyLocalAddress()) {
      host = Ports.LOOPBACK;
    } else if (address instanceof Inet6Address) {
      host = "[" + host + "]";
    }
    return URI.create("http://" + host + ":" + port);
  }

  void requireFree() {
    try {
      Ports.probe(address, port);
    } catch (IOException e) {
      String host = address.getHostAddress();
      throw new LaunchException(
          String.valueOf(e.getMessage()).contains("in use")
              ? "port %d on %s is taken. Choose another with --port.".formatted(port, host)
              : "cannot listen on %s, port %d: %s.".formatted(host, port, e.getMessage()),
          e);
    }
  }
}
