package io.millrace.core.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Source;
import io.millrace.core.journal.Step;
import io.millrace.core.json.Json;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Loop;
import io.millrace.core.workflow.Edge;
import io.millrace.core.workflow.Graph;
import io.millrace.core.workflow.RunningOrder;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes a run through its workflow, a step per node. A step that the journal already holds gives
 * its recorded result and does nothing, so a run that is taken up again walks from its start.
 */
final class Walk {
  private final RunParts run;
  private final Graph graph;
  private final WorkflowNode start;
  private final RunningOrder order;
  private final List<Arrival> arrivals;

  Walk(RunParts run) {
    Workflow workflow = run.data().workflow();
    this.run = run;
    this.graph = workflow.graph();
    this.start = workflow.node(run.data().execution().startNodeId()).orElseThrow();
    this.order = workflow.orderFrom(start);
    this.arrivals =
        graph.edges().stream()
            .map(edge -> new Arrival(edge, workflow.nesting().gathers(edge)))
            .toList();
  }

  /** Returns after the last step, or throws {@link Halt}. */
  void toTheEnd() {
    walk(order.top(), Pass.TOP);
  }

  private void walk(RunningOrder.Steps steps, Pass pass) {
    if (!steps.nodes().isEmpty()) {
      run.engine()
          .steps()
          .run(steps.name(), steps.ids(), index -> step(steps.nodes().get(index), pass));
    }
  }

  private void step(WorkflowNode node, Pass pass) {
    List<Arrival> incoming = on(graph.into(node));
    Visit visit =
        new Visit(node, pass, incoming, node.equals(start) ? run.data().execution().input() : null);
    int position = settle(visit);
    Step step = run.recorder().stepAt(position);
    JsonNode output = step.outputFor(visit.input());
    Optional<Step> failure =
        step.route() == Step.Route.NONE ? visit.failureAbove() : Optional.empty();
    incoming.forEach(Arrival::taken);
    run.data().take(node, step, output);
    if (step.waitMs() > 0) {
      run.waitUntil(step.at() + step.ms() + step.waitMs());
    }

    List<Arrival> outgoing = on(graph.from(node));
    outgoing.forEach(Arrival::renew);
    if (step.loops()) {
      loop(visit, step, position, requireNonNull(output));
      return;
    }
    for (Arrival arrival : outgoing) {
      failure.ifPresent(arrival::fail);
      passOn(
          arrival,
          step,
          new Arrival.Parcel(
              requireNonNullElse(output, Json.NULL),
              new Source(position, Source.OUTPUT),
              step.metadata()));
    }
    if (node.is(Loop.class)) {
      // Its body may still be reached from elsewhere, or by its failure.
      walk(order.bodyOf(node), pass.withoutItem(false));
    }
  }

  private int settle(Visit visit) {
    String id = visit.node().id();
    Integer earlier = run.recorder().earlierResult(id, visit.pass().path());
    if (earlier != null) {
      return earlier;
    }
    return visit.isReached()
        ? new Turn(run, visit).take()
        : run.recorder().add(Step.notReached(id, visit.pass().path(), run.millis()));
  }

  private static void passOn(Arrival arrival, Step step, Arrival.Parcel parcel) {
    if (step.route() == Step.Route.HANDLE && arrival.edge().handle().equals(step.handle())) {
      arrival.deliver(parcel);
    } else if (step.route() == Step.Route.MERGE) {
      arrival.fail(step);
    } else if (step.route() == Step.Route.CATCH && FailureRouting.leadsToCatch(arrival.edge())) {
      arrival.deliver(parcel);
      arrival.fail(step);
    }
  }

  private void loop(Visit visit, Step step, int position, JsonNode items) {
    WorkflowNode node = visit.node();
    List<Arrival> outgoing = on(graph.from(node));
    List<Arrival> intoBody =
        outgoing.stream().filter(arrival -> arrival.edge().carriesItems()).toList();
    for (int index = 0; index < items.size(); index++) {
      Arrival.Parcel parcel =
          new Arrival.Parcel(
              step.itemPayload(items, index), new Source(position, index), step.metadata());
      run.data().show(node, parcel.payload());
      for (Arrival arrival : intoBody) {
        arrival.renew();
        arrival.deliver(parcel);
      }
      walk(
          order.bodyOf(node),
          node.describesItems()
              ? visit.pass().forItem(items, index)
              : visit.pass().forBatch(index));
    }
    if (items.isEmpty()) {
      walk(order.bodyOf(node), visit.pass().withoutItem(true));
    }
    run.data().show(node, node.describesItems() ? visit.input() : items);
    on(run.data().workflow().nesting().edgesClosing(node)).forEach(Arrival::noteLoopRan);
    for (Arrival arrival : outgoing) {
      if (!arrival.edge().carriesItems() && !arrival.edge().handle().equals(Handles.ERROR)) {
        arrival.deliver(
            new Arrival.Parcel(visit.input(), new Source(position, Source.INPUT), step.metadata()));
      }
    }
  }

  private List<Arrival> on(List<Edge> edges) {
    List<Arrival> found = new ArrayList<>(edges.size());
    edges.forEach(edge -> found.add(arrivals.get(edge.index())));
    return found;
  }
}
