package io.millrace.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.URI;

/** WildFly's management interface, which its admin console shows, as the user admin. */
public record WildFlyAdmin(int port, String password) {
  private static final int REPLY_LIMIT_MILLIS = 300_000;

  /**
   * Runs an operation that must succeed, and gives its result.
   *
   * @param address types and names in turn, such as "subsystem", "datasources"
   */
  public JsonNode run(String operation, Object parameters, String... address) {
    ObjectNode request = (ObjectNode) Fixtures.tree(parameters).deepCopy();
    request.put("operation", operation).set("address", Fixtures.tree(address));
    JsonNode reply = Unchecked.get(() -> post(request));
    assertThat(reply.path("outcome").asText()).as(reply::toString).isEqualTo("success");
    return reply.path("result");
  }

  /** Java's newer HTTP client cannot answer a Digest challenge. */
  private JsonNode post(JsonNode request) throws IOException {
    URI url = URI.create("http://" + Fixtures.LOOPBACK + ":" + port + "/management");
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    connection.setAuthenticator(
        new Authenticator() {
          @Override
          protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication("admin", password.toCharArray());
          }
        });
    connection.setReadTimeout(REPLY_LIMIT_MILLIS);
    connection.setRequestProperty("Content-Type", "application/json");
    connection.setDoOutput(true);
    connection.getOutputStream().write(request.toString().getBytes(UTF_8));
    try (InputStream reply =
        connection.getResponseCode() == 500
            ? connection.getErrorStream()
            : connection.getInputStream()) {
      return Fixtures.STRICT.readTree(reply);
    }
  }
}
