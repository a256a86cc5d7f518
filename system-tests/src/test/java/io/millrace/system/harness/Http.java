package io.millrace.system.harness;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import javax.net.ssl.SSLContext;

/**
 * Requests below one URL. A body is a string as {@link Fixtures#json} reads it, anything that
 * Jackson converts, or a {@code byte[]}, which is sent untouched.
 */
public record Http(String base, Map<String, String> headers, HttpClient client) {
  private static final Duration REPLY_LIMIT = Duration.ofMinutes(2);
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Http(String base) {
    this(base, Map.of("Content-Type", "application/json"));
  }

  public Http(String base, Map<String, String> headers) {
    this(base, headers, CLIENT);
  }

  public Http trusting(SSLContext trust) {
    return new Http(
        base,
        headers,
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).sslContext(trust).build());
  }

  public Http withHeader(String name, String value) {
    Map<String, String> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    more.putAll(headers);
    more.put(name, value);
    return new Http(base, more, client);
  }

  public Http withToken(String token) {
    return withHeader("Authorization", "Bearer " + token);
  }

  public Reply get(String path) {
    return send("GET", path, null);
  }

  public Reply post(String path, Object body) {
    return send("POST", path, body);
  }

  public Reply put(String path, Object body) {
    return send("PUT", path, body);
  }

  public Reply delete(String path) {
    return send("DELETE", path, null);
  }

  public Reply send(String method, String path, Object body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(REPLY_LIMIT)
            .method(method, publisher(body));
    headers.forEach(request::header);
    HttpResponse<String> reply =
        Unchecked.get(() -> client.send(request.build(), BodyHandlers.ofString()));
    return new Reply(method + " " + path, reply.statusCode(), reply.headers(), reply.body());
  }

  private static BodyPublisher publisher(Object body) {
    if (body == null) {
      return BodyPublishers.noBody();
    }
    return body instanceof byte[] bytes
        ? BodyPublishers.ofByteArray(bytes)
        : BodyPublishers.ofString(Fixtures.tree(body).toString());
  }
}
