package io.millrace.connector.run;

import io.millrace.core.node.NodeContext;
import java.time.Duration;
import java.util.Optional;

record NodeCaller(NodeContext scope) implements Caller {
  @Override
  public Optional<NodeContext> node() {
    return Optional.of(scope);
  }

  @Override
  public String actor() {
    return "workflow " + scope.execution().path("workflow_id").asText();
  }

  @Override
  public Duration timeLeft() {
    return scope.timeLeft();
  }
}
