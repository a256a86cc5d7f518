package io.millrace.nodes.code;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeContext;
import io.millrace.nodes.http.Header;
import io.millrace.nodes.http.HttpCall;
import io.millrace.nodes.http.HttpMethod;
import io.millrace.nodes.http.HttpReply;
import io.millrace.nodes.http.OutgoingHttp;
import io.millrace.nodes.http.Url;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends the requests of PHP's HTTP client, under the same rules as those of any other node. */
final class PhpHttp {
  private PhpHttp() {}

  static JsonNode send(JsonNode request, PhpCredentials credentials, NodeContext context) {
    byte[] body = Base64.getDecoder().decode(request.path("body").asText());
    HttpCall call = new HttpCall(method(request), url(request), headers(request), bodyOf(body));
    credentials.checkDestination(call, body);
    long wanted = Math.round(request.path("timeoutSeconds").asDouble() * 1000);
    Duration timeout = wanted > 0 ? Duration.ofMillis(wanted) : context.timeLeft();
    HttpReply reply = context.service(OutgoingHttp.class).send(call, timeout, context, () -> {});
    return Json.object()
        .put("status", reply.status())
        .put("body", Base64.getEncoder().encodeToString(reply.bytes()))
        .set("headers", Json.of(reply.headers()));
  }

  private static HttpMethod method(JsonNode request) {
    JsonNode name = request.path("method");
    return Stream.of(HttpMethod.values())
        .filter(method -> method.name().equals(name.asText()))
        .findFirst()
        .orElseThrow(
            () -> NodeFailure.wrongData("method", "one of " + List.of(HttpMethod.values()), name));
  }

  private static Url url(JsonNode request) {
    try {
      return Url.parse(request.path("url").asText());
    } catch (IllegalArgumentException unusable) {
      throw new NodeFailure(ErrorCode.VALIDATION_ERROR, "The URL " + unusable.getMessage());
    }
  }

  /** Without those that the server's client sets itself, such as {@code Host}. */
  private static List<Header> headers(JsonNode request) {
    List<Header> headers = new ArrayList<>();
    request
        .path("headers")
        .forEachEntry(
            (name, value) -> {
              Problems reserved = new Problems();
              Header.checkName(name, reserved);
              if (reserved.count() == 0) {
                headers.add(Header.checked(name, value.asText()));
              }
            });
    return headers;
  }

  private static HttpCall.@Nullable Body bodyOf(byte[] bytes) {
    return bytes.length == 0
        ? null
        : new HttpCall.Body("application/octet-stream", ByteBuffer.wrap(bytes), Json.NULL);
  }
}
