package io.millrace.nodes.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Doc;
import io.millrace.core.failure.Failure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.Example;
import io.millrace.core.node.FailureHandler;
import io.millrace.core.node.Handles;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "catch",
    title = "Catch",
    group = "Logic",
    handles = {Catch.SUCCESS, Handles.ERROR})
@Doc(
    "Follows a node that may fail. Its output leaves by `success`. Once it has failed and its"
        + " retries are used up, the details of the failure leave by `error`, with `_caught_error`:"
        + " `{node_id, code, message}`.")
@Example(
    title = "The node before has succeeded",
    input =
        """
        {"status_code": 200}""",
    output =
        """
        {"status_code": 200}""")
public final class Catch implements FailureHandler<NoConfig> {
  static final String SUCCESS = "success";

  @Override
  public Outcome run(NoConfig config, NodeContext context) {
    for (Delivery delivery : context.deliveries()) {
      Failure failure = delivery.failure();
      if (failure != null) {
        return Outcome.to(Handles.ERROR, caught(context.input(), delivery.failedNodeId(), failure));
      }
    }
    return Outcome.to(SUCCESS, context.input());
  }

  private static ObjectNode caught(JsonNode details, @Nullable String nodeId, Failure failure) {
    ObjectNode payload =
        details.isObject() ? Json.shallowCopy(details) : Json.object().set("data", details);
    payload
        .putObject("_caught_error")
        .put("node_id", nodeId)
        .put("code", failure.code().name())
        .put("message", failure.message());
    return payload;
  }
}
