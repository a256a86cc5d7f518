package io.millrace.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.tls.PinnedTrust;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Talks to the REST API of a running Millrace. Paths are relative to /api/v1. */
public final class ApiClient {
  public static final String PASSWORD_VARIABLE = "MILLRACE_ADMIN_PASSWORD";

  /** Keeps numbers as they are written, and takes text of any length. */
  public static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private static final int PAGE = 1000;
  private static final Duration CONNECT_LIMIT = Duration.ofSeconds(10);
  private static final Duration REPLY_LIMIT = Duration.ofMinutes(30);

  private final HttpClient http;
  private final String base;
  private final @Nullable String authorization;

  public ApiClient(URI url) {
    this(url, List.of());
  }

  /** With certificates, only a server that has one of them is trusted; else what Java trusts. */
  public ApiClient(URI url, List<Certificate> pinned) {
    this(clientTrusting(pinned), url.toString().replaceFirst("/+$", ""), null);
  }

  private ApiClient(HttpClient http, String base, @Nullable String authorization) {
    this.http = http;
    this.base = base;
    this.authorization = authorization;
  }

  private static HttpClient clientTrusting(List<Certificate> pinned) {
    HttpClient.Builder client =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_LIMIT);
    return (pinned.isEmpty() ? client : client.sslContext(PinnedTrust.of(pinned))).build();
  }

  public ApiClient withToken(String token) {
    return new ApiClient(http, base, "Bearer " + token);
  }

  /** Signs in as admin, for a token with the given terms, such as its name. */
  public String newAdminToken(String password, Map<String, String> terms)
      throws InterruptedException {
    String basic = Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
    return new ApiClient(http, base, "Basic " + basic)
        .post("/tokens", terms)
        .path("token")
        .asText();
  }

  public boolean isHealthy() throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + "/health")).timeout(CONNECT_LIMIT).build();
    try {
      return http.send(request, BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notListening) {
      return false;
    }
  }

  public boolean isSignedIn() throws InterruptedException {
    return answersOtherThan(ApiException.UNAUTHORIZED, "/workflows?limit=1");
  }

  public boolean exists(String path) throws InterruptedException {
    return answersOtherThan(ApiException.NOT_FOUND, path);
  }

  private boolean answersOtherThan(int refusal, String path) throws InterruptedException {
    try {
      get(path);
      return true;
    } catch (ApiException e) {
      if (e.status() == refusal) {
        return false;
      }
      throw e;
    }
  }

  public JsonNode get(String path) throws InterruptedException {
    return call("GET", path, BodyPublishers.noBody());
  }

  /** The items of all pages. */
  public List<JsonNode> list(String path) throws InterruptedException {
    List<JsonNode> items = new ArrayList<>();
    JsonNode page;
    do {
      page = get(new Route(path).with("limit", PAGE).with("offset", items.size()).path());
      page.path("items").forEach(items::add);
    } while (page.path("items").size() == PAGE);
    return items;
  }

  public JsonNode post(String path, Object body) throws InterruptedException {
    return call("POST", path, json(body));
  }

  public JsonNode put(String path, Object body) throws InterruptedException {
    return call("PUT", path, json(body));
  }

  private JsonNode call(String method, String path, HttpRequest.BodyPublisher body)
      throws InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + "/api/v1" + path))
            .timeout(REPLY_LIMIT)
            .header("Content-Type", "application/json")
            .method(method, body);
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    HttpResponse<String> reply;
    try {
      reply = http.send(request.build(), BodyHandlers.ofString());
    } catch (IOException e) {
      String reason = Objects.requireNonNullElse(e.getMessage(), "nothing answers there");
      throw new LaunchException("cannot reach Millrace at " + base + ": " + reason + ".", e);
    }
    String what = "%s %s answered %d".formatted(method, reply.uri(), reply.statusCode());
    JsonNode content;
    try {
      content = JSON.readTree(reply.body());
    } catch (JsonProcessingException notJson) {
      throw new ApiException(reply.statusCode(), what, ", and not in JSON. Is Millrace there?");
    }
    if (content.isMissingNode() && reply.statusCode() / 100 == 2) {
      throw new ApiException(reply.statusCode(), what, ", and nothing else. Is Millrace there?");
    }
    if (reply.statusCode() / 100 != 2) {
      throw ApiException.of(reply.statusCode(), what, content);
    }
    return content;
  }

  private static HttpRequest.BodyPublisher json(Object body) {
    try {
      return BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
