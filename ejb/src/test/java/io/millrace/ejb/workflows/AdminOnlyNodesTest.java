package io.millrace.ejb.workflows;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Role;
import io.millrace.nodes.data.DataViewer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AdminOnlyNodesTest {
  @NodeType(id = "shell", title = "Shell", group = "Test", adminOnly = true)
  static final class Shell implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return Outcome.of(context.input());
    }
  }

  private static void save(String type, Role role) {
    JsonNode document = Json.of(Map.of("nodes", List.of(Map.of("id", "it", "type", type))));
    AdminOnlyNodes.requireAllowed(
        document, new NodeCatalog(List.of(new Shell(), new DataViewer())), new Actor("kim", role));
  }

  @Test
  void refusesAnEditorTheTypesThatAreForAdmins() {
    assertThatThrownBy(() -> save("shell", Role.EDITOR))
        .hasMessage("The node 'it' is of the type shell, which needs the role admin");
    assertThatNoException().isThrownBy(() -> save("shell", Role.ADMIN));
    assertThatNoException().isThrownBy(() -> save("data_viewer", Role.EDITOR));
  }
}
