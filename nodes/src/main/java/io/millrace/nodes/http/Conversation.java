package io.millrace.nodes.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeContext;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialProxy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt of a node says over HTTP. It adds the credential, puts a write on record before
 * it leaves, and keeps the credential out of all that comes back.
 */
final class Conversation {
  private final NodeContext context;
  private final Duration timeout;
  private final @Nullable CredentialProxy credential;

  Conversation(NodeContext context, int timeoutSeconds, @Nullable CredentialId credentialId) {
    this.context = context;
    this.timeout = Duration.ofSeconds(timeoutSeconds);
    this.credential = credentialId == null ? null : CredentialProxy.open(credentialId, context);
  }

  /**
   * A failure without an answer has {@code url}, {@code method} and {@code error} as its output.
   */
  HttpReply send(HttpCall call, boolean writes) {
    try {
      HttpCall authorized = credential == null ? call : credential.authorize(call);
      HttpReply reply =
          context
              .service(OutgoingHttp.class)
              .send(authorized, timeout, context, () -> announce(call, writes));
      if (reply.status() == 401 && credential != null) {
        credential.rejected();
      }
      return reply;
    } catch (NodeFailure failure) {
      if (failure.code().needsDecision()) {
        throw failure;
      }
      NodeFailure shown = credential == null ? failure : credential.redaction().apply(failure);
      throw shown.withOutput(redact(call.describe().put("error", shown.getMessage())));
    }
  }

  JsonNode redact(JsonNode json) {
    return credential == null ? json : credential.redaction().apply(json);
  }

  byte[] redact(byte[] bytes) {
    return credential == null ? bytes : credential.redaction().apply(bytes);
  }

  /**
   * The node's output in the shape that both HTTP nodes share, or their failure for a bad status.
   */
  ObjectNode result(HttpCall call, HttpReply reply, JsonNode response) {
    ObjectNode result =
        Json.object().put("success", reply.isSuccess()).put("status_code", reply.status());
    result.set("response", redact(response));
    return result.setAll((ObjectNode) redact(call.describe()));
  }

  NodeFailure refusal(HttpCall call, HttpReply reply, ObjectNode result) {
    String location = reply.header("location");
    JsonNode detail =
        reply.status() / 100 == 3 && !location.isEmpty()
            ? redact(TextNode.valueOf("moved to " + location))
            : result.path("response");
    String message =
        "%s answered %d%s"
            .formatted(
                call, reply.status(), Json.isNothing(detail) ? "" : ": " + Json.preview(detail));
    NodeFailure failure = new NodeFailure(reply.errorCode(), message).withOutput(result);
    return reply.leavesDoubt() ? failure : failure.certain();
  }

  private void announce(HttpCall call, boolean writes) {
    if (writes) {
      context.beginWrite(redact(call.describeWithBody()));
    }
  }
}
