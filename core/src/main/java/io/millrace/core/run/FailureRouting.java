package io.millrace.core.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Step;
import io.millrace.core.node.FailureHandler;
import io.millrace.core.node.Handles;
import io.millrace.core.workflow.Edge;
import io.millrace.core.workflow.Graph;
import io.millrace.core.workflow.Settings;
import io.millrace.core.workflow.WorkflowNode;
import org.jspecify.annotations.Nullable;

/**
 * Where a failure goes once no retry is left.
 *
 * @param output what is given out; null with a handle to pass the node's input on
 */
record FailureRouting(Step.Route route, @Nullable String handle, @Nullable JsonNode output) {

  static FailureRouting stop(NodeFailure failure) {
    return new FailureRouting(Step.Route.STOP, null, failure.output());
  }

  static FailureRouting of(Graph graph, WorkflowNode node, NodeFailure failure) {
    if (failure.code().needsDecision()) {
      return stop(failure);
    }
    JsonNode packet = failure.failure().packet();
    if (graph.from(node).stream().anyMatch(FailureRouting::leadsToCatch)) {
      return new FailureRouting(
          Step.Route.CATCH, null, requireNonNullElse(failure.output(), packet));
    }
    if (!node.handles().contains(Handles.ERROR) && graph.isConnected(node, Handles.ERROR)) {
      return new FailureRouting(Step.Route.HANDLE, Handles.ERROR, packet);
    }
    if (graph.leadsTo(node, below -> below.configured().toleratesFailure())) {
      return new FailureRouting(Step.Route.MERGE, null, failure.output());
    }
    if (node.settings().onError() != Settings.OnError.CONTINUE_EXECUTION) {
      return stop(failure);
    }
    String fallback = node.type().fallback();
    return fallback.isEmpty()
        ? new FailureRouting(Step.Route.HANDLE, node.firstHandle(), packet)
        : new FailureRouting(Step.Route.HANDLE, fallback, null);
  }

  static boolean leadsToCatch(Edge edge) {
    return edge.target().is(FailureHandler.class);
  }
}
