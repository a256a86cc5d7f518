package io.millrace.core.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Payloads;
import io.millrace.core.journal.Source;
import io.millrace.core.journal.Step;
import io.millrace.core.json.Json;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.Join;
import io.millrace.core.workflow.WorkflowNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node's turn: all that reached it in one pass. */
final class Visit {
  private final WorkflowNode node;
  private final Pass pass;
  private final List<Arrival> arrivals;
  private final List<Arrival.Parcel> parcels = new ArrayList<>(1);
  private final boolean startsRun;
  private final JsonNode input;

  /** Takes the run's input where the run starts at this node, else null. */
  Visit(WorkflowNode node, Pass pass, List<Arrival> arrivals, @Nullable JsonNode runInput) {
    this.node = node;
    this.pass = pass;
    this.arrivals = arrivals;
    this.startsRun = runInput != null;
    arrivals.forEach(arrival -> parcels.addAll(arrival.parcels()));
    this.input =
        runInput != null
            ? runInput
            : Payloads.asInput(parcels.stream().map(Arrival.Parcel::payload).toList());
  }

  WorkflowNode node() {
    return node;
  }

  Pass pass() {
    return pass;
  }

  boolean startsRun() {
    return startsRun;
  }

  boolean isReached() {
    return startsRun || (!pass.idle() && arrivals.stream().anyMatch(Arrival::reachesTarget));
  }

  JsonNode input() {
    return input;
  }

  JsonNode metadataBefore() {
    JsonNode metadata = parcels.size() == 1 ? parcels.get(0).metadata() : null;
    return metadata == null ? Json.object() : metadata;
  }

  List<Source> sources() {
    return parcels.stream().map(Arrival.Parcel::source).toList();
  }

  /** A failure that came down a branch. */
  Optional<Step> failureAbove() {
    return arrivals.stream().map(Arrival::failed).filter(Objects::nonNull).findFirst();
  }

  List<Delivery> deliveries() {
    Stream<Arrival> taken =
        node.is(Join.class) ? arrivals.stream() : arrivals.stream().filter(Arrival::reachesTarget);
    return taken.map(Arrival::delivery).toList();
  }

  /** Fails the node where it cannot take what arrived. */
  void checkArrivals() {
    if (!node.is(Join.class)) {
      if (parcels.size() > 1) {
        String sources =
            deliveries().stream()
                .map(delivery -> "'" + delivery.sourceId() + "'")
                .collect(Collectors.joining(" and "));
        throw new NodeFailure(
            ErrorCode.CONFIG_ERROR,
            "Node '%s' takes one delivery, but got those of %s. Add a Merge before it"
                .formatted(node.id(), sources));
      }
    } else if (!node.configured().toleratesFailure()) {
      failureAbove()
          .ifPresent(
              step -> {
                Failure failure = requireNonNull(step.error());
                throw new NodeFailure(
                    failure.code(),
                    "The branch from '%s' failed: %s".formatted(step.node(), failure.message()));
              });
    }
  }
}
