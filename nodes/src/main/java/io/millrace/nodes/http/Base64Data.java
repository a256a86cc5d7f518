package io.millrace.nodes.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import java.util.Base64;

/** Bytes that travel through a workflow as base64 text. */
public final class Base64Data {
  private Base64Data() {}

  /** Takes line breaks, but fails the node for anything else that is not base64. */
  public static byte[] decode(String field, JsonNode value) {
    if (!value.isTextual()) {
      throw NodeFailure.wrongData(field, "base64 text", value);
    }
    try {
      return Base64.getDecoder().decode(value.textValue().replaceAll("\\s", ""));
    } catch (IllegalArgumentException notBase64) {
      throw NodeFailure.wrongData(field, "base64 text", value);
    }
  }
}
