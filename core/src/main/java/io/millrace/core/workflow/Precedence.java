package io.millrace.core.workflow;

import io.millrace.core.node.Handles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What must run before what. Seen from outside, a loop and its body are one step, so an edge into
 * or out of a body orders the loop's own node against its neighbours.
 */
final class Precedence {
  private final Map<WorkflowNode, List<WorkflowNode>> successors = new HashMap<>();
  private final Map<WorkflowNode, List<WorkflowNode>> bodyEntries = new HashMap<>();

  Precedence(Graph graph, Nesting nesting) {
    for (Edge edge : graph.edges()) {
      List<WorkflowNode> from = append(nesting.around(edge.source()), edge.source());
      List<WorkflowNode> to = append(nesting.around(edge.target()), edge.target());
      int shared = 0;
      while (shared < from.size() - 1
          && shared < to.size() - 1
          && from.get(shared).equals(to.get(shared))) {
        shared++;
      }
      WorkflowNode before = from.get(shared);
      WorkflowNode after = to.get(shared);
      if (before.equals(after) && edge.carriesItems()) {
        bodyEntries.computeIfAbsent(before, loop -> new ArrayList<>()).add(to.get(shared + 1));
      } else if (!before.equals(after) || !edge.handle().equals(Handles.ERROR)) {
        successors.computeIfAbsent(before, node -> new ArrayList<>()).add(after);
      }
    }
  }

  /** One entry per edge, in document order. */
  List<WorkflowNode> after(WorkflowNode node) {
    return successors.getOrDefault(node, List.of());
  }

  /** Where a loop's items enter its body, one entry per edge. */
  List<WorkflowNode> entriesOf(WorkflowNode loop) {
    return bodyEntries.getOrDefault(loop, List.of());
  }

  private static List<WorkflowNode> append(List<WorkflowNode> loops, WorkflowNode node) {
    return Stream.concat(loops.stream(), Stream.of(node)).toList();
  }
}
