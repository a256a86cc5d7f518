package io.millrace.nodes.code;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.NodeContext;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialProxy;
import io.millrace.nodes.http.HttpCall;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The credentials that one run of PHP code has asked for. */
final class PhpCredentials {
  private final NodeContext context;
  private final Map<String, CredentialProxy> opened = new LinkedHashMap<>();

  PhpCredentials(NodeContext context) {
    this.context = context;
  }

  CredentialProxy open(String name) {
    try {
      return opened.computeIfAbsent(
          name, id -> CredentialProxy.open(new CredentialId(id), context));
    } catch (IllegalArgumentException badName) {
      throw new NodeFailure(ErrorCode.CONFIG_ERROR, "A credential's name " + badName.getMessage());
    }
  }

  /** Throws where the request carries a secret to a host that its credential does not allow. */
  void checkDestination(HttpCall call, byte[] body) {
    for (CredentialProxy credential : opened.values()) {
      Stream<String> parts =
          Stream.concat(
              Stream.of(call.url().toString(), new String(body, ISO_8859_1)),
              call.headers().stream().map(header -> header.value()));
      if (parts.anyMatch(part -> !credential.redaction().apply(part).equals(part))) {
        credential.admit("send", call.url());
      }
    }
  }

  JsonNode redact(JsonNode value) {
    JsonNode clean = value;
    for (CredentialProxy credential : opened.values()) {
      clean = credential.redaction().apply(clean);
    }
    return clean;
  }

  String redact(String text) {
    return redact(TextNode.valueOf(text)).asText();
  }
}
