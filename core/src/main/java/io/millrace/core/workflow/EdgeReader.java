package io.millrace.core.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Problems;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Trigger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a document's {@code edges}, as far as the nodes at their ends could be read. */
final class EdgeReader {
  record Link(String source, String target, @Default(Handles.OUTPUT) String sourceHandle) {}

  private final Set<String> declaredIds;
  private final Map<String, WorkflowNode> nodes;
  private final Problems problems;
  private final List<Edge> edges = new ArrayList<>();
  private final Set<Link> seen = new HashSet<>();
  private final Map<String, List<String>> targetsById = new HashMap<>();
  private final Map<String, Integer> inputsById = new HashMap<>();

  EdgeReader(Set<String> declaredIds, Map<String, WorkflowNode> nodes, Problems problems) {
    this.declaredIds = declaredIds;
    this.nodes = nodes;
    this.problems = problems;
  }

  List<Edge> read(List<ObjectNode> entries) {
    for (int index = 0; index < entries.size(); index++) {
      String place = "edges[" + index + "]";
      Link link = ConfigBinder.bindKnown(Link.class, entries.get(index), problems.in(place));
      if (link != null && endsExist(link, place)) {
        targetsById.computeIfAbsent(link.source(), id -> new ArrayList<>()).add(link.target());
        inputsById.merge(link.target(), 1, Integer::sum);
        connect(link, place);
      }
    }
    for (List<String> cycle :
        Cycles.in(declaredIds, id -> targetsById.getOrDefault(id, List.of()))) {
      problems
          .ofNode(cycle.get(0))
          .add("edges", "is part of a cycle: " + String.join(" -> ", cycle));
    }
    nodes.forEach(
        (id, node) ->
            node.configured().checkInputs(inputsById.getOrDefault(id, 0), problems.ofNode(id)));
    return edges;
  }

  private boolean endsExist(Link link, String place) {
    boolean hasSource = declaredIds.contains(link.source());
    boolean hasTarget = declaredIds.contains(link.target());
    if (!hasSource) {
      problems
          .ofNode(hasTarget ? link.target() : link.source())
          .add(place + ".source", "there is no node '" + link.source() + "'");
    }
    if (!hasTarget) {
      problems
          .ofNode(hasSource ? link.source() : link.target())
          .add(place + ".target", "there is no node '" + link.target() + "'");
    }
    return hasSource && hasTarget;
  }

  private void connect(Link link, String place) {
    WorkflowNode source = nodes.get(link.source());
    WorkflowNode target = nodes.get(link.target());
    if (target != null && target.is(Trigger.class)) {
      problems.ofNode(link.target()).add(place + ".target", "a trigger has no input");
    }
    if (source == null) {
      return;
    }
    Set<String> handles = source.connectableHandles();
    String written = link.sourceHandle();
    String handle =
        handles.contains(written) ? written : source.configured().resolveHandle(written);
    if (!handles.contains(handle)) {
      problems
          .ofNode(link.source())
          .add(
              place + ".sourceHandle",
              "there is no handle '%s'; these are: %s"
                  .formatted(written, String.join(", ", handles)));
    } else if (!seen.add(new Link(link.source(), link.target(), handle))) {
      problems
          .ofNode(link.source())
          .add(place, "repeats an earlier edge to '" + link.target() + "'");
    } else if (target != null) {
      edges.add(new Edge(edges.size(), source, handle, target));
    }
  }
}
