package io.millrace.core.workflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the cycles of a directed graph. */
final class Cycles<T> {
  private final Function<T, List<T>> successors;
  private final Set<T> done = new HashSet<>();
  private final List<T> path = new ArrayList<>();
  private final List<List<T>> found = new ArrayList<>();

  private Cycles(Function<T, List<T>> successors) {
    this.successors = successors;
  }

  /** Each cycle as a path that ends where it began. */
  static <T> List<List<T>> in(Collection<T> nodes, Function<T, List<T>> successors) {
    Cycles<T> search = new Cycles<>(successors);
    nodes.forEach(search::visit);
    return search.found;
  }

  private void visit(T node) {
    int earlier = path.indexOf(node);
    if (earlier >= 0) {
      found.add(
          Stream.concat(path.subList(earlier, path.size()).stream(), Stream.of(node)).toList());
    } else if (done.add(node)) {
      path.add(node);
      successors.apply(node).stream().distinct().forEach(this::visit);
      path.remove(path.size() - 1);
    }
  }
}
