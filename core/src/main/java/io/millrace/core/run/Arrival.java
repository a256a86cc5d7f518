package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Source;
import io.millrace.core.journal.Step;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.Join;
import io.millrace.core.workflow.Edge;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What lies on an edge. An edge that leaves a loop gathers; any other holds its latest delivery.
 */
final class Arrival {
  record Parcel(JsonNode payload, Source source, @Nullable JsonNode metadata) {}

  private final Edge edge;
  private final boolean gathers;
  private final List<Parcel> parcels = new ArrayList<>(1);
  private @Nullable Step failed;
  private boolean loopRan;

  Arrival(Edge edge, boolean gathers) {
    this.edge = edge;
    this.gathers = gathers;
  }

  /** Called each time that the edge's source is settled, before anything is delivered. */
  void renew() {
    if (!gathers) {
      clear();
    }
  }

  /** Called once the edge's target has taken what lies here. */
  void taken() {
    if (gathers) {
      clear();
    }
  }

  void deliver(Parcel parcel) {
    parcels.add(parcel);
  }

  void fail(Step step) {
    failed = step;
  }

  /** The node that ends a loop runs even if no item reached it. */
  void noteLoopRan() {
    loopRan = gathers;
  }

  boolean reachesTarget() {
    return !parcels.isEmpty() || loopRan || (failed != null && edge.target().is(Join.class));
  }

  List<Parcel> parcels() {
    return parcels;
  }

  @Nullable Step failed() {
    return failed;
  }

  Edge edge() {
    return edge;
  }

  Delivery delivery() {
    return new Delivery(
        edge.source().id(),
        edge.source().label(),
        parcels.stream().map(Parcel::payload).toList(),
        failed == null ? null : failed.error(),
        failed == null ? null : failed.node());
  }

  private void clear() {
    parcels.clear();
    failed = null;
    loopRan = false;
  }
}
