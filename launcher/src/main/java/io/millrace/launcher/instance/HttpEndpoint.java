package io.millrace.launcher.instance;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.tls.ServerCertificate;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an instance serves HTTP, or with a certificate HTTPS. */
public record HttpEndpoint(InetAddress address, int port, @Nullable ServerCertificate certificate) {
  /** The address at which this machine reaches the instance. */
  public URI url() {
    String host = address.getHostAddress();
    if (address.isAnyLocalAddress()) {
      host = Ports.LOOPBACK;
    } else if (address instanceof Inet6Address) {
      host = "[" + host + "]";
    }
    return URI.create((certificate == null ? "http://" : "https://") + host + ":" + port);
  }

  ApiClient client() {
    return new ApiClient(
        url(), certificate == null ? List.of() : certificate.chain().subList(0, 1));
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
