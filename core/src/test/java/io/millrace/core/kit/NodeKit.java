package io.millrace.core.kit;

import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Join;
import io.millrace.core.node.Loop;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeDefinition;

/**
 * Tests one node, as {@code it} in a workflow of its own, through the engine's binding and routing.
 */
public final class NodeKit {
  private final NodeDefinition<?> definition;
  private final FlowKit flow;
  private ObjectNode config = Json.object();
  private JsonNode input = Json.object();
  private boolean wired;

  private NodeKit(Node<?> node) {
    definition = NodeDefinition.of(node);
    flow = FlowKit.of(node);
  }

  public static NodeKit of(Node<?> node) {
    return new NodeKit(node);
  }

  /** Takes the configuration and input of a declared example. */
  public NodeKit example(String title) {
    Example example =
        definition.examples().stream()
            .filter(one -> one.title().equals(title))
            .findFirst()
            .orElseThrow();
    return config(example.config()).input(example.input());
  }

  public NodeKit config(Object data) {
    config = Json.shallowCopy(json(data));
    return this;
  }

  /** Sets one field. Text is taken as it is, not as JSON. */
  public NodeKit with(String field, Object value) {
    config.set(field, Json.of(value));
    return this;
  }

  /**
   * For a {@link Join}, a list with the payload of each branch, whose nodes are in0, in1 and so on.
   */
  public NodeKit input(Object payload) {
    input = json(payload);
    return this;
  }

  public <T> NodeKit service(Class<T> type, T service) {
    flow.service(type, service);
    return this;
  }

  /** The workflow around the node, for its clock, journal, facts and resumes. */
  public FlowKit flow() {
    flow.node(id(), definition.id(), config);
    if (definition.node() instanceof Join<?>) {
      for (int branch = 0; branch < (input.isArray() ? input.size() : 2); branch++) {
        flow.node("in" + branch, "kit.emit", Json.object().set("json", input.get(branch)));
        if (!wired) {
          flow.edges("start>in%d in%<d>it".formatted(branch));
        }
      }
    } else if (!wired && !definition.isTrigger()) {
      flow.edges("start>it");
    }
    if (!wired && definition.node() instanceof Loop<?>) {
      flow.edges("it:" + definition.declared().handles()[0] + ">body");
    }
    wired = true;
    return flow;
  }

  public NodeResult run(Object payload) {
    return input(payload).run();
  }

  public NodeResult run() {
    return new NodeResult(flow().run(input), id());
  }

  public void assertValid() {
    assertThat(flow().problems()).isEmpty();
  }

  public void assertInvalid(String field, String messagePart) {
    flow().assertInvalid(id(), field, messagePart);
  }

  private String id() {
    return definition.isTrigger() ? "start" : "it";
  }
}
