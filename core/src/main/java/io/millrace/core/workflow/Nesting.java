package io.millrace.core.workflow;

import static java.util.Objects.requireNonNull;

import io.millrace.core.config.Problems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which loops each node lies in. A loop's own node lies outside its body. */
public final class Nesting {
  private final Graph graph;
  private final Map<WorkflowNode, List<WorkflowNode>> loopsAround = new HashMap<>();
  private final Map<WorkflowNode, List<Edge>> closingEdges = new HashMap<>();

  /** The graph must be free of cycles. */
  Nesting(Graph graph, Problems problems) {
    this.graph = graph;
    graph.nodes().forEach(node -> place(node, problems));
    graph.edges().stream()
        .filter(this::gathers)
        .forEach(
            edge -> {
              List<WorkflowNode> loops = around(edge);
              closingEdges
                  .computeIfAbsent(
                      loops.get(outsideLastClosable(loops).size()), loop -> new ArrayList<>())
                  .add(edge);
            });
  }

  /** The loops around a node, outermost first. */
  List<WorkflowNode> around(WorkflowNode node) {
    return requireNonNull(loopsAround.get(node));
  }

  /** The loops in which an edge delivers, outermost first. */
  List<WorkflowNode> around(Edge edge) {
    List<WorkflowNode> loops = around(edge.source());
    return edge.carriesItems()
        ? Stream.concat(loops.stream(), Stream.of(edge.source())).toList()
        : loops;
  }

  /**
   * Whether an edge leaves a loop, and so gathers a delivery per item for the node that ends it.
   */
  public boolean gathers(Edge edge) {
    return edge.target().configured().closesLoop()
        && closableDepth(around(edge)) > closableDepth(around(edge.target()));
  }

  /** The edges that gather a loop's items. */
  public List<Edge> edgesClosing(WorkflowNode loop) {
    return closingEdges.getOrDefault(loop, List.of());
  }

  private void place(WorkflowNode node, Problems problems) {
    if (loopsAround.containsKey(node)) {
      return;
    }
    graph.into(node).forEach(edge -> place(edge.source(), problems));
    List<List<WorkflowNode>> arriving = graph.into(node).stream().map(this::around).toList();
    if (node.configured().closesLoop()) {
      arriving = withInnermostClosed(arriving);
    }
    List<WorkflowNode> deepest =
        arriving.stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    loopsAround.put(node, deepest);
    arriving.stream()
        .filter(loops -> !startsWith(deepest, loops))
        .findFirst()
        .ifPresent(
            other ->
                problems
                    .ofNode(node.id())
                    .add(
                        "edges",
                        "lies in two loops, '%s' and '%s'; end them with a Merge first, or give each its own copy of this node"
                            .formatted(last(deepest), last(other))));
  }

  /**
   * Cuts the most deeply nested arrivals at their last For Each, and so at any batches inside it.
   */
  private static List<List<WorkflowNode>> withInnermostClosed(List<List<WorkflowNode>> arriving) {
    long depth = arriving.stream().mapToLong(Nesting::closableDepth).max().orElse(0);
    return arriving.stream()
        .map(
            loops ->
                depth > 0 && closableDepth(loops) == depth ? outsideLastClosable(loops) : loops)
        .toList();
  }

  private static long closableDepth(List<WorkflowNode> loops) {
    return loops.stream().filter(WorkflowNode::describesItems).count();
  }

  private static List<WorkflowNode> outsideLastClosable(List<WorkflowNode> loops) {
    int end = loops.size() - 1;
    while (!loops.get(end).describesItems()) {
      end--;
    }
    return loops.subList(0, end);
  }

  private static boolean startsWith(List<WorkflowNode> loops, List<WorkflowNode> prefix) {
    return prefix.size() <= loops.size() && loops.subList(0, prefix.size()).equals(prefix);
  }

  private static WorkflowNode last(List<WorkflowNode> loops) {
    return loops.get(loops.size() - 1);
  }
}
