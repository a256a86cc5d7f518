package io.millrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The API of a server, signed in as admin. Threads may share it. */
public final class RunningServer {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String url;
  private final String token;

  RunningServer(String url, String password) {
    this.url = url.replaceFirst("/+$", "");
    String basic = Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
    token = send("POST", "/tokens", "Basic " + basic, Json.object()).path("token").asText();
  }

  public String url() {
    return url;
  }

  /** Saves and activates a workflow, and gives its id. */
  public long activate(JsonNode document) {
    long id = call("POST", "/workflows", document).required("id").asLong();
    call("POST", "/workflows/" + id + "/activate", null);
    return id;
  }

  /** How many executions pass the filters of a query string. */
  public long count(String query) {
    return call("GET", "/executions?limit=0&" + query, null).required("total").asLong();
  }

  /** Calls a route under /api/v1, and throws unless it succeeds. */
  public JsonNode call(String method, String path, @Nullable JsonNode body) {
    return send(method, path, "Bearer " + token, body);
  }

  private JsonNode send(String method, String path, String authorization, @Nullable JsonNode body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/api/v1" + path))
            .header("Authorization", authorization)
            .header("Content-Type", "application/json")
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)))
            .build();
    HttpResponse<String> reply =
        client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    if (reply.statusCode() >= 300) {
      throw new IllegalStateException(
          "%s %s answered %d: %s".formatted(method, path, reply.statusCode(), reply.body()));
    }
    return reply.body().isEmpty() ? Json.NULL : Json.parse(reply.body());
  }
}
