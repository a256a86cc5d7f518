package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.util.List;

/**
 * A node type. Implementations carry {@link NodeType} and {@code Doc}, are listed as a service of
 * this interface, and serve all runs at once, so they keep no state of a run.
 *
 * @param <C> the record that a node's {@code data} is read into, once per workflow version
 */
public interface Node<C extends Record> {
  /** Does the node's work, or throws {@code NodeFailure}. */
  Outcome run(C config, NodeContext context);

  /** The outputs, where they depend on the configuration. */
  default List<String> handles(C config) {
    return List.of(getClass().getAnnotation(NodeType.class).handles());
  }

  /** The handle that an edge means, where a handle goes by more than one name. */
  default String resolveHandle(C config, String written) {
    return written;
  }

  /** The effect, where it depends on the configuration. */
  default Effect effect(C config) {
    return getClass().getAnnotation(NodeType.class).effect();
  }

  /** On saving, checks what the configuration refers to outside its workflow. */
  default void checkReferences(C config, Services services, Problems problems) {}

  /** Whether running it may change anything outside its run. A simulation runs no such node. */
  default boolean mayWrite(C config) {
    return effect(config).writes();
  }

  /** For a simulation: the target and value of the write, without a secret and without sending. */
  default JsonNode describeWrite(C config, NodeContext context) {
    return Json.NULL;
  }
}
