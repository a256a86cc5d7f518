package io.millrace.ejb.connections;

import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.Activating;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.ejb.workflows.WorkflowVersion;
import io.millrace.nodes.connection.UsesConnection;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps live workflows and the connections that they need together. */
@ApplicationScoped
public class ConnectionUsers {
  @Inject private LiveWorkflows live;
  @Inject private ConnectionRegistry registry;

  void requireUnused(String connectionId) {
    String users =
        live.current().versions().stream()
            .filter(version -> uses(version).containsValue(connectionId))
            .map(version -> "%d (%s)".formatted(version.workflowId(), version.workflow().title()))
            .collect(Collectors.joining(", "));
    if (!users.isEmpty()) {
      throw Refusal.conflict(
          "Connection '%s' is in use. Pause these workflows first: %s"
              .formatted(connectionId, users));
    }
  }

  /** A connection may have been deleted since the version was saved. */
  void check(@Observes Activating activating) {
    uses(activating.version())
        .forEach(
            (nodeId, connectionId) -> {
              if (registry.find(connectionId).isEmpty()) {
                activating
                    .problems()
                    .ofNode(nodeId)
                    .add("connectionId", "there is no connection '%s'".formatted(connectionId));
              }
            });
  }

  /** The connection of each node that has one. */
  private static Map<String, String> uses(WorkflowVersion version) {
    Map<String, String> byNode = new LinkedHashMap<>();
    for (LiveNode<Record> node : LiveNode.in(version, Record.class)) {
      if (node.config() instanceof UsesConnection user) {
        byNode.put(node.node().id(), user.connectionId());
      }
    }
    return byNode;
  }
}
