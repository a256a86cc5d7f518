package io.millrace.nodes.jms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import io.millrace.core.table.DecodedText;
import java.util.Optional;

/** How a text or bytes message becomes a payload. Map and stream messages have only one way. */
public enum BodyFormat {
  AUTO,
  JSON,
  TEXT,
  BASE64;

  /** Throws {@link IllegalArgumentException} with the reason where the body does not fit. */
  public JsonNode read(MessageBody body) {
    if (body instanceof MessageBody.Unreadable unreadable) {
      throw new IllegalArgumentException(unreadable.reason());
    }
    if (body instanceof MessageBody.Values values) {
      return values.values();
    }
    try {
      return body instanceof MessageBody.Text text
          ? fromText(text.text())
          : fromBytes(((MessageBody.Bytes) body).bytes());
    } catch (MalformedJsonException malformed) {
      throw new IllegalArgumentException(malformed.getMessage(), malformed);
    }
  }

  private JsonNode fromText(String sent) {
    String text = sent.startsWith("\uFEFF") ? sent.substring(1) : sent;
    return switch (this) {
      // An object that was cut short must not pass for plain text, while "[ALARM] hot" is that.
      case AUTO ->
          text.stripLeading().startsWith("{")
              ? Json.parse(text)
              : structure(text.getBytes(UTF_8)).orElseGet(() -> asText(text));
      case JSON -> text.isBlank() ? Json.object() : Json.parse(text);
      case TEXT -> asText(text);
      case BASE64 -> asBase64(sent.getBytes(UTF_8));
    };
  }

  private JsonNode fromBytes(byte[] bytes) {
    return switch (this) {
      case AUTO -> structure(bytes).orElseGet(() -> asBase64(bytes));
      case JSON, TEXT -> fromText(DecodedText.of(bytes, null).text());
      case BASE64 -> asBase64(bytes);
    };
  }

  private static Optional<JsonNode> structure(byte[] bytes) {
    try {
      return Optional.of(Json.parse(bytes)).filter(JsonNode::isContainerNode);
    } catch (MalformedJsonException notJson) {
      return Optional.empty();
    }
  }

  private static JsonNode asText(String text) {
    return Json.object().put("text", text);
  }

  private static JsonNode asBase64(byte[] bytes) {
    return Json.object()
        .put("base64", MessageBody.Bytes.of(bytes).base64())
        .put("size", bytes.length);
  }
}
