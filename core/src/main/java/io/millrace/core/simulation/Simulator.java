package io.millrace.core.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.Join;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Trigger;
import io.millrace.core.run.Engine;
import io.millrace.core.run.Rehearsal;
import io.millrace.core.run.Run;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs part of an unsaved document on the engine. Reads happen; writes, waits and retries do not,
 * and nothing is stored.
 */
public final class Simulator {
  static final String TRIGGER_TYPE = "simulation";

  private static final long WATCH_MILLIS = 50;

  /**
   * A document that may be half built.
   *
   * @param document with its secrets in plain text
   * @param workflowId of the saved workflow that it is a draft of; 0 for none
   * @param problems what is known to be wrong with it, which counts for the nodes that take part
   */
  public record Draft(JsonNode document, long workflowId, List<Problem> problems) {}

  /** What to simulate: up to a node, or without one all that the trigger leads to. */
  public record Request(
      @Nullable String nodeId,
      @Nullable String triggerId,
      @Nullable JsonNode payload,
      Map<String, Pin> pinned) {}

  private final NodeCatalog catalog;
  private final Engine engine;
  private final String plainTrigger;
  private final ScheduledExecutorService watchdog;
  private final Duration limit;

  /** {@code plainTrigger} is a type of trigger without fields, to start what has none. */
  public Simulator(
      NodeCatalog catalog,
      Engine real,
      String plainTrigger,
      ScheduledExecutorService watchdog,
      Duration limit) {
    this.catalog = catalog;
    this.engine =
        new Engine(
            new NoJournal(),
            real.steps(),
            Runnable::run,
            real.services(),
            real.clock(),
            real.limits());
    this.plainTrigger = plainTrigger;
    this.watchdog = watchdog;
    this.limit = limit;
  }

  public ObjectNode simulate(Draft draft, Request request) {
    Outline outline = new Outline(draft.document(), catalog);
    String nodeId = request.nodeId();
    if (nodeId != null) {
      outline.require("nodeId", nodeId);
    }
    Set<String> candidates = nodeId == null ? outline.ids() : outline.withAllAbove(Set.of(nodeId));
    Optional<String> trigger = trigger(outline, candidates, request.triggerId());
    Set<String> ids =
        nodeId == null && trigger.isPresent()
            ? outline.withAllAbove(outline.withAllBelow(trigger.get()))
            : candidates;

    DryRun dryRun = new DryRun(request.pinned());
    ObjectNode part = outline.part(ids);
    String start = trigger.orElseGet(outline::freeId);
    if (trigger.isEmpty()) {
      dryRun.note(
          "the start",
          "No trigger leads here, so the simulation began at the nodes without an input");
      addTrigger(
          part,
          start,
          outline.ids().stream()
              .filter(id -> ids.contains(id) && outline.sourcesOf(id).isEmpty())
              .toList());
    }
    Workflow workflow = read(draft, outline, part, ids);
    checkPins(workflow, request.pinned());

    Pin pinnedStart = request.pinned().get(start);
    JsonNode payload = pinnedStart == null ? request.payload() : pinnedStart.outcome().payload();
    JsonNode input =
        payload != null
            ? payload
            : workflow
                .node(start)
                .orElseThrow()
                .configured()
                .samplePayload(engine.clock().instant());
    return SimulationView.of(run(draft, workflow, start, input, dryRun), part, ids, dryRun);
  }

  /**
   * Runs one node on the sample's input. For a node that joins branches, that is a list of theirs.
   */
  public ObjectNode runNode(Draft draft, String nodeId, Sample given) {
    Outline outline = new Outline(draft.document(), catalog);
    outline.require("nodeId", nodeId);
    if (outline.is(nodeId, Trigger.class)) {
      return simulate(draft, new Request(nodeId, nodeId, given.input(), Map.of()));
    }
    Sample sample = given.labelled(outline.labels());
    JsonNode input = requireNonNullElse(sample.input(), Json.object());
    boolean joins = outline.is(nodeId, Join.class) && !outline.sourcesOf(nodeId).isEmpty();
    List<String> sources =
        joins ? List.copyOf(outline.sourcesOf(nodeId)) : List.of(outline.freeId());

    Set<String> ids = Set.of(nodeId);
    ObjectNode part = outline.part(ids);
    sources.forEach(source -> addTrigger(part, source, List.of(nodeId)));
    List<Delivery> deliveries = deliveries(sources, joins, input, sample);
    DryRun dryRun = new DryRun(Map.of());
    Rehearsal onSample =
        (node, context) ->
            node.id().equals(nodeId)
                ? dryRun.perform(node, new SampleContext(sample, deliveries, context))
                : Outcome.of(input);
    Workflow workflow = read(draft, outline, part, ids);
    return SimulationView.of(
        run(draft, workflow, sources.get(0), input, onSample), part, ids, dryRun);
  }

  /** A join's branches take the elements of a list in turn, or else their own sample outputs. */
  private static List<Delivery> deliveries(
      List<String> sources, boolean joins, JsonNode input, Sample sample) {
    List<Delivery> deliveries = new ArrayList<>();
    for (String source : sources) {
      List<JsonNode> payloads;
      if (sources.size() == 1) {
        payloads = joins && input.isArray() ? input.valueStream().toList() : List.of(input);
      } else {
        boolean listed = input.isArray() && input.size() == sources.size();
        payloads =
            Stream.ofNullable(listed ? input.get(deliveries.size()) : sample.outputs().get(source))
                .toList();
      }
      deliveries.add(
          new Delivery(source, sample.labels().getOrDefault(source, source), payloads, null, null));
    }
    return deliveries;
  }

  private static Optional<String> trigger(
      Outline outline, Set<String> candidates, @Nullable String named) {
    Optional<String> found =
        outline.ids().stream()
            .filter(id -> candidates.contains(id) && outline.is(id, Trigger.class))
            .filter(id -> named == null || id.equals(named))
            .findFirst();
    if (named != null && found.isEmpty()) {
      throw new InvalidDocumentException(
          "triggerId", "there is no trigger '%s' that leads here".formatted(named));
    }
    return found;
  }

  private void addTrigger(ObjectNode part, String id, List<String> targets) {
    part.withArrayProperty("nodes").addObject().put("id", id).put("type", plainTrigger);
    targets.forEach(
        target ->
            part.withArrayProperty("edges").addObject().put("source", id).put("target", target));
  }

  /**
   * References are not checked: a node whose connection is missing may be pinned, or not reached.
   */
  private Workflow read(Draft draft, Outline outline, JsonNode part, Set<String> ids) {
    Problems problems = new Problems();
    for (Problem known : draft.problems()) {
      String nodeId = known.nodeId();
      if (nodeId != null && ids.contains(nodeId)) {
        problems.ofNode(nodeId).add(known.field(), known.message());
      }
    }
    try {
      return new WorkflowReader(catalog).read(part, null, problems);
    } catch (InvalidDocumentException refused) {
      throw new InvalidDocumentException(
          refused.problems().stream().map(problem -> outline.inWhole(problem, part)).toList());
    }
  }

  private static void checkPins(Workflow workflow, Map<String, Pin> pins) {
    Problems problems = new Problems();
    pins.forEach(
        (id, pin) ->
            workflow.node(id).ifPresent(node -> pin.check(node, problems.ofNode(id).in("pinned"))));
    problems.throwIfAny();
  }

  private StoredRun run(
      Draft draft, Workflow workflow, String start, JsonNode input, Rehearsal rehearsal) {
    Execution execution =
        new Execution(
            0,
            draft.workflowId(),
            0,
            start,
            TRIGGER_TYPE,
            input,
            Json.object(),
            engine.clock().instant(),
            null);
    Run run = new Run(engine, workflow, StoredRun.fresh(execution), rehearsal);
    Future<?> timeouts =
        watchdog.scheduleWithFixedDelay(
            run::enforceTimeout, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
    Future<?> deadline = watchdog.schedule(run::cancel, limit.toMillis(), TimeUnit.MILLISECONDS);
    try {
      return run.advance().status() == ExecutionStatus.CANCELLED
          ? outOfTime(run.snapshot())
          : run.snapshot();
    } finally {
      timeouts.cancel(false);
      deadline.cancel(false);
    }
  }

  private StoredRun outOfTime(StoredRun run) {
    Failure failure =
        new Failure(
            ErrorCode.NODE_TIMEOUT,
            "The simulation was stopped after %d s (millrace.simulation.seconds)"
                .formatted(limit.toSeconds()));
    Progress end =
        run.progress().finished(ExecutionStatus.FAILED, failure, engine.clock().instant());
    return new StoredRun(run.execution(), end, run.commits(), run.entries(), null);
  }
}
