package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.expression.Scope;
import io.millrace.core.node.NodeContext;
import java.time.Duration;
import java.util.Optional;

/** Who runs a function: a node, or a person who tests it. */
public interface Caller {
  Optional<NodeContext> node();

  /** The user's name, or the workflow's. */
  String actor();

  Scope scope();

  Duration timeLeft();

  static Caller of(NodeContext context) {
    return new NodeCaller(context);
  }

  static Caller person(String user, JsonNode input, Duration timeout) {
    return new PersonCaller(user, new InputScope(input), System.nanoTime() + timeout.toNanos());
  }
}
