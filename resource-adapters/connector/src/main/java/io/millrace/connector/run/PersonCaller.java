package io.millrace.connector.run;

import io.millrace.core.expression.Scope;
import io.millrace.core.node.NodeContext;
import java.time.Duration;
import java.util.Optional;

record PersonCaller(String actor, Scope scope, long deadlineNanos) implements Caller {
  @Override
  public Optional<NodeContext> node() {
    return Optional.empty();
  }

  @Override
  public Duration timeLeft() {
    return Duration.ofNanos(deadlineNanos - System.nanoTime());
  }
}
