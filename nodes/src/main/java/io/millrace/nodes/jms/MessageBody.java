package io.millrace.nodes.jms;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.Base64;

/** The body of a JMS message, apart from any provider. */
public sealed interface MessageBody {
  /** That of a text message. */
  record Text(String text) implements MessageBody {}

  /** That of a bytes message. */
  record Bytes(String base64) implements MessageBody {
    public static Bytes of(byte[] bytes) {
      return new Bytes(Base64.getEncoder().encodeToString(bytes));
    }

    public byte[] bytes() {
      return Base64.getDecoder().decode(base64);
    }
  }

  /** The entries of a map message, or the list of a stream message's values. */
  record Values(JsonNode values) implements MessageBody {}

  /** A body that cannot be given to a workflow. */
  record Unreadable(String reason) implements MessageBody {}

  /** An object with one field, whose name tells the kind of body. */
  default JsonNode toJson() {
    return this instanceof Unreadable unreadable
        ? Json.object().put("unreadable", unreadable.reason())
        : Json.of(this);
  }

  static MessageBody fromJson(JsonNode json) {
    if (json.has("text")) {
      return new Text(json.path("text").asText());
    }
    if (json.has("base64")) {
      return new Bytes(json.path("base64").asText());
    }
    return json.has("values")
        ? new Values(json.path("values"))
        : new Unreadable(json.path("unreadable").asText());
  }
}
