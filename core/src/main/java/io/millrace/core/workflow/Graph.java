package io.millrace.core.workflow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Nodes and the edges between them. */
public final class Graph {
  private final List<WorkflowNode> nodes;
  private final List<Edge> edges;
  private final List<List<Edge>> outgoing = new ArrayList<>();
  private final List<List<Edge>> incoming = new ArrayList<>();

  Graph(List<WorkflowNode> nodes, List<Edge> edges) {
    this.nodes = List.copyOf(nodes);
    this.edges = List.copyOf(edges);
    for (int i = 0; i < nodes.size(); i++) {
      outgoing.add(new ArrayList<>());
      incoming.add(new ArrayList<>());
    }
    for (Edge edge : edges) {
      outgoing.get(edge.source().index()).add(edge);
      incoming.get(edge.target().index()).add(edge);
    }
  }

  public List<WorkflowNode> nodes() {
    return nodes;
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<Edge> from(WorkflowNode node) {
    return outgoing.get(node.index());
  }

  public List<Edge> into(WorkflowNode node) {
    return incoming.get(node.index());
  }

  public boolean isConnected(WorkflowNode node, String handle) {
    return from(node).stream().anyMatch(edge -> edge.handle().equals(handle));
  }

  /** Whether a path of one or more edges leads from the node to one that passes the test. */
  public boolean leadsTo(WorkflowNode node, Predicate<WorkflowNode> wanted) {
    Set<WorkflowNode> seen = new HashSet<>();
    Deque<Edge> open = new ArrayDeque<>(from(node));
    while (!open.isEmpty()) {
      WorkflowNode next = open.pop().target();
      if (wanted.test(next)) {
        return true;
      }
      if (seen.add(next)) {
        open.addAll(from(next));
      }
    }
    return false;
  }
}
