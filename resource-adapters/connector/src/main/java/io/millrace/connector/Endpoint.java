package io.millrace.connector;

import java.util.Locale;

/**
 * What a link is opened to.
 *
 * @param address as messages show it, such as {@code 10.0.0.5:502} or {@code /dev/ttyUSB0}
 * @param maxLinks how many links it may have; of the connections that share it, the least holds
 */
public record Endpoint(String address, int maxLinks) {
  public static Endpoint of(String host, int port, int maxLinks) {
    return new Endpoint(host.strip().toLowerCase(Locale.ROOT) + ":" + port, maxLinks);
  }
}
