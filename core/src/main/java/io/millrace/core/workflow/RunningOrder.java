package io.millrace.core.workflow;

import static java.util.Objects.requireNonNull;

import io.millrace.core.node.Loop;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a run that starts at a given node: depth first, by edges in document order, each
 * node after all that lead to it. Nodes that this start cannot reach come last, to be recorded as
 * skipped.
 */
public final class RunningOrder {
  /** The steps of one job: the workflow's top level, or a loop's body. */
  public record Steps(String name, List<WorkflowNode> nodes, List<String> ids) {}

  private final Steps top;
  private final Map<WorkflowNode, Steps> bodies = new HashMap<>();

  RunningOrder(Graph graph, Nesting nesting, Precedence precedence, WorkflowNode start) {
    List<WorkflowNode> aroundStart = nesting.around(start);
    WorkflowNode first = aroundStart.isEmpty() ? start : aroundStart.get(0);
    top = order("workflow", members(graph, nesting, null), List.of(first), precedence);
    for (WorkflowNode node : graph.nodes()) {
      if (node.is(Loop.class)) {
        bodies.put(
            node,
            order(
                "body-of-" + node.id(),
                members(graph, nesting, node),
                precedence.entriesOf(node),
                precedence));
      }
    }
  }

  public Steps top() {
    return top;
  }

  public Steps bodyOf(WorkflowNode loop) {
    return requireNonNull(bodies.get(loop));
  }

  private static List<WorkflowNode> members(
      Graph graph, Nesting nesting, @Nullable WorkflowNode loop) {
    return graph.nodes().stream()
        .filter(
            node -> {
              List<WorkflowNode> loops = nesting.around(node);
              return loops.isEmpty() ? loop == null : loops.get(loops.size() - 1).equals(loop);
            })
        .toList();
  }

  private static Steps order(
      String name, List<WorkflowNode> members, List<WorkflowNode> entries, Precedence precedence) {
    Map<WorkflowNode, Integer> waitingFor = new HashMap<>();
    entries.forEach(entry -> countEdges(entry, waitingFor, precedence));
    Set<WorkflowNode> ordered = new LinkedHashSet<>();
    entries.forEach(entry -> arrive(entry, waitingFor, precedence, ordered));
    ordered.addAll(members);
    return new Steps(name, List.copyOf(ordered), ordered.stream().map(WorkflowNode::id).toList());
  }

  private static void countEdges(
      WorkflowNode node, Map<WorkflowNode, Integer> waitingFor, Precedence precedence) {
    if (waitingFor.merge(node, 1, Integer::sum) == 1) {
      precedence.after(node).forEach(next -> countEdges(next, waitingFor, precedence));
    }
  }

  private static void arrive(
      WorkflowNode node,
      Map<WorkflowNode, Integer> waitingFor,
      Precedence precedence,
      Set<WorkflowNode> ordered) {
    if (waitingFor.merge(node, -1, Integer::sum) == 0) {
      ordered.add(node);
      precedence.after(node).forEach(next -> arrive(next, waitingFor, precedence, ordered));
    }
  }
}
