package io.millrace.launcher.process;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.PrivateFiles;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/**
 * The loopback ports of one instance. Each is kept from start to start for as long as it is free.
 */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  // Below the range that systems use for outgoing connections, which could take a port during a
  // restart.
  private static final int LOWEST = 20_000;
  private static final int HIGHEST = 32_000;
  private static final int TRIES = 200;

  private final Path file;
  private final int httpPort;
  private final Properties kept = new Properties();

  public Ports(Path file, int httpPort) throws IOException {
    this.file = file;
    this.httpPort = httpPort;
    kept.load(new StringReader(PrivateFiles.read(file).orElse("")));
  }

  /** Fails with the system's reason unless a server could listen there now. */
  public static void probe(InetAddress address, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(address, port));
    }
  }

  /** The port that the named listener had last. */
  public OptionalInt kept(String name) {
    String port = kept.getProperty(name, "").strip();
    return port.matches("[1-9]\\d{0,4}")
        ? OptionalInt.of(Integer.parseInt(port))
        : OptionalInt.empty();
  }

  /** A free port for the named listener, which must not be running. */
  public int reserve(String name) throws IOException {
    OptionalInt before = kept(name);
    if (before.isPresent() && isUsable(before.getAsInt())) {
      return before.getAsInt();
    }
    int port =
        ThreadLocalRandom.current()
            .ints(TRIES, LOWEST, HIGHEST)
            .filter(candidate -> !kept.containsValue(Integer.toString(candidate)))
            .filter(this::isUsable)
            .findFirst()
            .orElseThrow(() -> new LaunchException("found no free port on " + LOOPBACK + "."));
    kept.setProperty(name, Integer.toString(port));
    PrivateFiles.write(
        file,
        kept.stringPropertyNames().stream()
            .sorted()
            .map(key -> key + "=" + kept.getProperty(key))
            .collect(Collectors.joining("\n")));
    return port;
  }

  private boolean isUsable(int port) {
    try {
      probe(InetAddress.getLoopbackAddress(), port);
      return port != httpPort;
    } catch (IOException | IllegalArgumentException takenOrOutOfRange) {
      return false;
    }
  }
}
