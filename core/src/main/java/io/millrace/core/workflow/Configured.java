package io.millrace.core.workflow;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import io.millrace.core.node.Effect;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.node.Join;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeDefinition;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.QueueKeeper;
import io.millrace.core.node.Services;
import io.millrace.core.node.Trigger;
import java.time.Instant;
import java.util.List;

/** A node type together with one node's configuration. */
public record Configured<C extends Record>(NodeDefinition<C> definition, C config) {

  public Node<C> node() {
    return definition.node();
  }

  public Outcome run(NodeContext context) {
    return node().run(config, context);
  }

  public Outcome runWith(ItemQueue queue, boolean flush, NodeContext context) {
    QueueKeeper<C> keeper = (QueueKeeper<C>) node();
    return flush ? keeper.flush(config, context, queue) : keeper.run(config, context, queue);
  }

  public boolean mayWrite() {
    return node().mayWrite(config);
  }

  public JsonNode describeWrite(NodeContext context) {
    return node().describeWrite(config, context);
  }

  public JsonNode samplePayload(Instant now) {
    return ((Trigger<C>) node()).samplePayload(config, now);
  }

  public boolean closesLoop() {
    return node() instanceof Join<C> join && join.closesLoop(config);
  }

  public boolean toleratesFailure() {
    return node() instanceof Join<C> join && join.toleratesFailure(config);
  }

  List<String> handles() {
    return node().handles(config);
  }

  String resolveHandle(String written) {
    return node().resolveHandle(config, written);
  }

  Effect effect() {
    return node().effect(config);
  }

  void checkInputs(int edges, Problems problems) {
    if (node() instanceof Join<C> join) {
      join.checkInputs(config, edges, problems);
    }
  }

  void checkReferences(Services services, Problems problems) {
    node().checkReferences(config, services, problems);
  }
}
