package io.millrace.nodes.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which addresses outgoing HTTP may connect to. It opens no connection itself. */
public final class AddressPolicy {
  private static final Pattern IP_ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|[0-9a-f]*:[0-9a-f:.]+");

  /** IPv6 ranges whose last four bytes are an IPv4 address: compatible, mapped, and NAT64. */
  private static final List<String> IPV4_CARRIERS =
      List.of("000000000000000000000000", "00000000000000000000ffff", "0064ff9b0000000000000000");

  private final List<Network> deniedNetworks = new ArrayList<>();
  private final List<HostPattern> deniedNames = new ArrayList<>();

  /**
   * @param denied addresses, networks such as {@code 10.9.0.0/16}, and host names
   */
  public AddressPolicy(List<String> denied) {
    for (String written : denied) {
      String entry = written.strip().toLowerCase(Locale.ROOT);
      if (entry.contains("/") || IP_ADDRESS.matcher(entry).matches()) {
        deniedNetworks.add(Network.parse(entry));
      } else if (entry.contains(":")) {
        throw Network.unreadable(entry, null);
      } else if (!entry.isEmpty()) {
        deniedNames.add(HostPattern.parse(entry));
      }
    }
  }

  /** Those of a host's addresses that may be used. Throws where that leaves none. */
  public List<InetAddress> permitted(String host, List<InetAddress> resolved) throws Refused {
    if (deniedNames.stream().anyMatch(name -> name.matchesHost(host))) {
      throw new Refused("the administrator has denied the host " + host);
    }
    List<InetAddress> permitted =
        resolved.stream().filter(one -> objection(one).isEmpty()).toList();
    if (permitted.isEmpty()) {
      InetAddress first = resolved.get(0);
      throw new Refused(
          "the address %s is %s".formatted(first.getHostAddress(), objection(first).orElseThrow()));
    }
    return permitted;
  }

  private Optional<String> objection(InetAddress address) {
    if (address.isLinkLocalAddress()) {
      return Optional.of("link-local");
    }
    // A connection to 0.0.0.0 reaches this machine, and would get around a denial of loopback.
    if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
      return Optional.of("not that of a single host");
    }
    if (deniedNetworks.stream().anyMatch(network -> network.contains(address))) {
      return Optional.of("denied by the administrator");
    }
    return carriedIpv4(address).flatMap(this::objection);
  }

  private static Optional<InetAddress> carriedIpv4(InetAddress address) {
    byte[] bytes = address.getAddress();
    if (bytes.length == 4
        || address.isLoopbackAddress()
        || !IPV4_CARRIERS.contains(HexFormat.of().formatHex(bytes, 0, 12))) {
      return Optional.empty();
    }
    try {
      return Optional.of(InetAddress.getByAddress(Arrays.copyOfRange(bytes, 12, 16)));
    } catch (UnknownHostException wrongLength) {
      throw new IllegalStateException(wrongLength);
    }
  }

  /** Of this type so that it can leave the HTTP client's name resolver. */
  public static final class Refused extends UnknownHostException {
    private static final long serialVersionUID = 1L;

    Refused(String reason) {
      super(reason);
    }
  }

  private record Network(InetAddress base, int hostBits) {
    static Network parse(String entry) {
      String[] parts = entry.split("/", 2);
      if (!IP_ADDRESS.matcher(parts[0]).matches()) {
        throw unreadable(entry, null);
      }
      try {
        InetAddress base = InetAddress.getByName(parts[0]);
        int bits = base.getAddress().length * Byte.SIZE;
        int prefix = parts.length == 1 ? bits : Integer.parseUnsignedInt(parts[1]);
        if (prefix < 0 || prefix > bits) {
          throw unreadable(entry, null);
        }
        return new Network(base, bits - prefix);
      } catch (UnknownHostException | NumberFormatException e) {
        throw unreadable(entry, e);
      }
    }

    static IllegalArgumentException unreadable(String entry, @Nullable Exception cause) {
      return new IllegalArgumentException(
          "'%s' is not an address, a network such as 10.9.0.0/16, or a host name".formatted(entry),
          cause);
    }

    boolean contains(InetAddress address) {
      return address.getAddress().length == base.getAddress().length
          && prefixOf(address).equals(prefixOf(base));
    }

    private BigInteger prefixOf(InetAddress address) {
      return new BigInteger(1, address.getAddress()).shiftRight(hostBits);
    }
  }
}
