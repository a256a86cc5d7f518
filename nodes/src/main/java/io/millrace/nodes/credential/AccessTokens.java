package io.millrace.nodes.credential;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Secret;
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
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Fetches OAuth 2 access tokens, and keeps each in memory for most of its life. */
final class AccessTokens {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final long ASSUMED_LIFE_SECONDS = 300;
  private static final Map<CredentialId, Token> KEPT = new ConcurrentHashMap<>();

  private record Token(Credential.OAuth2 issuedTo, Secret value, Instant renewAt) {}

  private AccessTokens() {}

  static String obtain(
      CredentialId id, Credential.OAuth2 client, NodeContext context, Redaction redaction) {
    Token token = KEPT.get(id);
    if (token == null
        || !token.issuedTo().equals(client)
        || !context.now().isBefore(token.renewAt())) {
      try {
        token = fetch(client, context, redaction);
      } catch (NodeFailure failure) {
        // Certain, because the request that the token was for has not been sent.
        throw redaction
            .apply(
                new NodeFailure(
                    failure.code(),
                    "The credential '%s' got no token: %s".formatted(id, failure.getMessage())))
            .certain();
      }
      KEPT.put(id, token);
    }
    return token.value().reveal();
  }

  static void forget(CredentialId id) {
    KEPT.remove(id);
  }

  private static Token fetch(Credential.OAuth2 client, NodeContext context, Redaction redaction) {
    ObjectNode form = Json.object().put("grant_type", "client_credentials");
    if (client.scope() != null) {
      form.put("scope", client.scope());
    }
    Header authorization =
        CredentialProxy.basicAuthorization(
            Url.encode(client.clientId()), Url.encode(client.clientSecret().reveal()), redaction);
    HttpCall call =
        new HttpCall(
            HttpMethod.POST,
            client.tokenUrl(),
            List.of(authorization, new Header("Accept", "application/json")),
            HttpCall.Body.form(form));
    HttpReply reply = context.service(OutgoingHttp.class).send(call, TIMEOUT, context, () -> {});
    JsonNode answer = reply.content();
    String token = answer.path("access_token").asText("");
    if (!reply.isSuccess() || token.isEmpty()) {
      throw new NodeFailure(
          reply.errorCode().isTransient() ? reply.errorCode() : ErrorCode.AUTH_ERROR,
          "%s answered %d %s"
              .formatted(call, reply.status(), answer.path("error").asText("without one")));
    }
    long life =
        Math.min(
            answer.path("expires_in").asLong(ASSUMED_LIFE_SECONDS), Duration.ofDays(1).toSeconds());
    return new Token(client, new Secret(token), context.now().plusSeconds(life * 9 / 10));
  }
}
