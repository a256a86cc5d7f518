package io.millrace.system.harness;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Small things that most tests need. */
public final class Fixtures {
  public static final String LOOPBACK = "127.0.0.1";

  static final ObjectMapper STRICT = new ObjectMapper();
  private static final ObjectMapper RELAXED =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .build();

  // Apart from the launcher's ports and from those that the system gives to outgoing connections.
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(10_000, 18_000));

  private Fixtures() {}

  /** Reads JSON in which names may go unquoted and strings may take single quotes. */
  public static JsonNode json(String text) {
    return Unchecked.get(() -> RELAXED.readTree(text));
  }

  /** A string is read as by {@link #json}; a tree, map, list or record is converted. */
  public static JsonNode tree(Object value) {
    return value instanceof String text ? json(text) : STRICT.valueToTree(value);
  }

  public static String unique(String prefix) {
    return prefix + "-" + UUID.randomUUID().toString().substring(0, 8);
  }

  /** A loopback port that is free, and that this run has not handed out before. */
  public static int freePort() {
    while (true) {
      int port = NEXT_PORT.getAndIncrement();
      if (isFree(port)) {
        return port;
      }
    }
  }

  private static boolean isFree(int port) {
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
      return true;
    } catch (IOException taken) {
      return false;
    }
  }

  public static boolean isListening(int port) {
    try {
      new Socket(InetAddress.getLoopbackAddress(), port).close();
      return true;
    } catch (IOException refused) {
      return false;
    }
  }
}
