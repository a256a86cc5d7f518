package io.millrace.core.failure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;

/** A failure as it is recorded and shown. */
public record Failure(ErrorCode code, String message) {
  /** What a failed node gives out in place of a result, so that it cannot pass for one. */
  public ObjectNode packet() {
    ObjectNode packet = Json.object().put("success", false);
    packet.putObject("error").put("code", code.name()).put("message", message);
    return packet;
  }
}
