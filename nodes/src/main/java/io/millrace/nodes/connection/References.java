package io.millrace.nodes.connection;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.connector.run.Connections;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Services;
import java.util.Optional;

/** Checks, on saving a workflow, what its nodes say about connections and their functions. */
public final class References {
  private References() {}

  /** The connection, if it exists and has this type. */
  public static Optional<Profile> connection(
      String id, String type, Services services, Problems problems) {
    Optional<Profile> found = services.service(Connections.class).find(id);
    if (found.isEmpty()) {
      problems.add("connectionId", "there is no connection '%s'".formatted(id));
    } else if (!found.get().type().id().equals(type)) {
      problems.add(
          "connectionId",
          "must be a %s connection, but '%s' is of type %s"
              .formatted(type, id, found.get().type().id()));
      return Optional.empty();
    }
    return found;
  }

  /**
   * Checks that the function exists, is one for this node type, and is complete with the params.
   */
  public static void function(
      Profile profile, String functionId, String nodeType, JsonNode params, Problems problems) {
    try {
      functionFor(nodeType, profile, functionId).check(params, problems.in("params"));
    } catch (NodeFailure wrong) {
      problems.add("functionId", wrong.failure().message());
    }
  }

  /** Also asked on each run: a read node must not run what has since become a write. */
  static SavedFunction functionFor(String nodeType, Profile profile, String functionId) {
    SavedFunction function = profile.function(functionId);
    if (!function.node().equals(nodeType)) {
      throw new NodeFailure(
          ErrorCode.CONFIG_ERROR,
          "%s: function '%s' is of type %s, which needs a %s node"
              .formatted(profile.label(), functionId, function.typeId(), function.node()));
    }
    return function;
  }

  static String typeOf(Node<?> node) {
    return node.getClass().getAnnotation(NodeType.class).id();
  }

  /** A node type's id starts with that of its connection type. */
  static String connectionTypeOf(Node<?> node) {
    return typeOf(node).substring(0, typeOf(node).indexOf('.'));
  }
}
