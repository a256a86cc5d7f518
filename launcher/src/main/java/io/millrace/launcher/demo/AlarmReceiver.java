package io.millrace.launcher.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.millrace.launcher.api.ApiClient;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Takes the demo's webhooks, refuses those with a wrong signature, and prints one a minute. */
final class AlarmReceiver implements AutoCloseable {
  private static final String SIGNATURE_HEADER = "X-Voodflow-Signature";
  private static final int LARGEST_BODY = 64 * 1024;
  private static final Duration QUIET_TIME = Duration.ofMinutes(1);

  private final HttpServer server;
  private final String secret;
  private final PrintStream out;
  private long alarms;
  private Instant quietUntil = Instant.MIN;

  AlarmReceiver(int port, String secret, PrintStream out) throws IOException {
    this.secret = secret;
    this.out = out;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/alarm", this::receive);
    server.start();
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY);
      String signature = String.valueOf(exchange.getRequestHeaders().getFirst(SIGNATURE_HEADER));
      if (!MessageDigest.isEqual(sign(body).getBytes(UTF_8), signature.getBytes(UTF_8))) {
        exchange.sendResponseHeaders(401, -1);
        return;
      }
      alarms++;
      if (Instant.now().isAfter(quietUntil)) {
        quietUntil = Instant.now().plus(QUIET_TIME);
        out.printf(
            "Demo: signed alarm no. %d, %s (one a minute is shown)%n",
            alarms, ApiClient.JSON.readTree(body));
      }
      exchange.sendResponseHeaders(204, -1);
    }
  }

  private String sign(byte[] body) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
      return HexFormat.of().formatHex(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has HMAC-SHA256", e);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
