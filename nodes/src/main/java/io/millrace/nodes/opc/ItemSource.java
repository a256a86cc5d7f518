package io.millrace.nodes.opc;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.nodes.connection.UsesConnection;
import java.util.List;

/** The configuration of a trigger that listens to a subscribe function. */
public interface ItemSource extends UsesConnection, Checked {
  String functionId();

  boolean enabled();

  String protocolTitle();

  @Override
  default void check(Problems problems) {
    if (connectionId().isBlank()) {
      problems.add("connectionId", protocolTitle() + " connection is required");
    }
    if (functionId().isBlank()) {
      problems.add("functionId", "Subscribe function is required");
    }
  }

  /** The input of a run. */
  default JsonNode payload(String nodeType, String nodeId, List<JsonNode> values) {
    return Json.object()
        .put("type", nodeType)
        .put("connectionId", connectionId())
        .put("functionId", functionId())
        .put("enabled", true)
        .put("node_id", nodeId)
        .put(
            "message",
            protocolTitle() + " trigger provides configuration for event-based triggering")
        .set("values", Json.array().addAll(values));
  }
}
