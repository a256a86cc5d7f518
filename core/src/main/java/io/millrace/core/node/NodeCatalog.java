package io.millrace.core.node;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The node types that a server knows. */
public final class NodeCatalog {
  private final Map<String, NodeDefinition<?>> byId = new TreeMap<>();

  public NodeCatalog(Collection<? extends Node<?>> nodes) {
    for (Node<?> node : nodes) {
      NodeDefinition<?> definition = NodeDefinition.of(node);
      NodeDefinition<?> other = byId.put(definition.id(), definition);
      if (other != null) {
        throw new IllegalArgumentException(
            "Both %s and %s declare the node type '%s'"
                .formatted(
                    other.node().getClass().getName(), node.getClass().getName(), definition.id()));
      }
    }
  }

  /** Every type that is listed as a service of {@link Node}, by Millrace or by a plugin. */
  public static NodeCatalog installed() {
    List<Node<?>> nodes = new ArrayList<>();
    ServiceLoader.load(Node.class, NodeCatalog.class.getClassLoader()).forEach(nodes::add);
    return new NodeCatalog(nodes);
  }

  public Optional<NodeDefinition<?>> find(String type) {
    return Optional.ofNullable(byId.get(type));
  }

  public List<NodeDefinition<?>> all() {
    return List.copyOf(byId.values());
  }
}
