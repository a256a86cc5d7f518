package io.millrace.core.workflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** One version of a workflow, checked and ready to run. It is shared by all of its runs. */
public final class Workflow {
  private final String title;
  private final WorkflowOptions options;
  private final Graph graph;
  private final Nesting nesting;
  private final Precedence precedence;
  private final Map<String, WorkflowNode> byId = new HashMap<>();
  private final Map<String, WorkflowNode> byLabel = new HashMap<>();
  private final Map<WorkflowNode, RunningOrder> orders = new ConcurrentHashMap<>();

  Workflow(
      String title, WorkflowOptions options, Graph graph, Nesting nesting, Precedence precedence) {
    this.title = title;
    this.options = options;
    this.graph = graph;
    this.nesting = nesting;
    this.precedence = precedence;
    for (WorkflowNode node : graph.nodes()) {
      byId.put(node.id(), node);
      byLabel.putIfAbsent(node.label(), node);
    }
  }

  public String title() {
    return title;
  }

  public WorkflowOptions options() {
    return options;
  }

  public Graph graph() {
    return graph;
  }

  public Nesting nesting() {
    return nesting;
  }

  public Optional<WorkflowNode> node(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  public Optional<WorkflowNode> nodeByIdOrLabel(String name) {
    return Optional.ofNullable(byId.getOrDefault(name, byLabel.get(name)));
  }

  /** The nodes whose configuration is of the given record type, in document order. */
  public List<WorkflowNode> nodesConfiguredBy(Class<? extends Record> configType) {
    return graph.nodes().stream()
        .filter(node -> configType.isInstance(node.configured().config()))
        .toList();
  }

  public RunningOrder orderFrom(WorkflowNode start) {
    return orders.computeIfAbsent(
        start, node -> new RunningOrder(graph, nesting, precedence, node));
  }
}
