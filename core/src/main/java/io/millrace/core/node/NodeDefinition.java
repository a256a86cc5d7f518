package io.millrace.core.node;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.ConfigSchema;
import io.millrace.core.config.Doc;
import io.millrace.core.json.Json;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A node type with all that its declaration says. */
public record NodeDefinition<C extends Record>(
    Node<C> node, NodeType declared, Class<C> configType) {

  public static <C extends Record> NodeDefinition<C> of(Node<C> node) {
    NodeType declared = node.getClass().getAnnotation(NodeType.class);
    if (declared == null) {
      throw new IllegalArgumentException(node.getClass().getName() + " lacks @NodeType");
    }
    return new NodeDefinition<>(node, declared, configTypeOf(node));
  }

  @SuppressWarnings("unchecked") // The class was found as the node's own type argument C.
  private static <C extends Record> Class<C> configTypeOf(Node<C> node) {
    var types = Json.MAPPER.getTypeFactory();
    return (Class<C>)
        types.findTypeParameters(types.constructType(node.getClass()), Node.class)[0].getRawClass();
  }

  public String id() {
    return declared.id();
  }

  public String description() {
    Doc doc = node.getClass().getAnnotation(Doc.class);
    return doc == null ? "" : doc.value();
  }

  public List<Example> examples() {
    return List.of(node.getClass().getAnnotationsByType(Example.class));
  }

  public boolean isTrigger() {
    return node instanceof Trigger<?>;
  }

  /** The type as the API lists it. */
  public ObjectNode describe() {
    Set<String> handles = new LinkedHashSet<>(List.of(declared.handles()));
    if (!isTrigger()) {
      handles.add(Handles.ERROR);
    }
    ObjectNode type =
        Json.object()
            .put("type", id())
            .put("title", declared.title())
            .put("group", declared.group())
            .put("description", description())
            .put("trigger", isTrigger())
            .put("adminOnly", declared.adminOnly())
            .put("effect", ConfigBinder.nameOf(declared.effect()));
    type.set("handles", Json.of(handles));
    return type.set("schema", ConfigSchema.of(configType));
  }
}
