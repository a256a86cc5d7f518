package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.node.NodeCatalog;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Actor;

/**
 * Keeps the node types that reach into the server's machine to admins. It goes for the whole
 * workflow, since whoever edits the nodes before such a node decides what that is given.
 */
public final class AdminOnlyNodes {
  private AdminOnlyNodes() {}

  /** Call this wherever a caller's document is saved or run. */
  public static void requireAllowed(JsonNode document, NodeCatalog catalog, Actor author) {
    if (author.isAdmin()) {
      return;
    }
    for (JsonNode node : document.path("nodes")) {
      String type = node.path("type").asText();
      if (catalog.find(type).filter(found -> found.declared().adminOnly()).isPresent()) {
        throw new Refusal(
            Refusal.Kind.FORBIDDEN,
            "The node '%s' is of the type %s, which needs the role admin"
                .formatted(node.path("id").asText(), type));
      }
    }
  }
}
