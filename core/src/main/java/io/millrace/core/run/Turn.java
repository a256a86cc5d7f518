package io.millrace.core.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Step;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.Loop;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.QueueKeeper;
import io.millrace.core.workflow.Backoff;
import io.millrace.core.workflow.Settings;
import io.millrace.core.workflow.WorkflowNode;
import io.millrace.core.workflow.WorkflowOptions;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a node that was reached, with its retries, until there is a step on record. */
final class Turn {
  /** A database that is always slow must not keep a write back for good. */
  private static final int MOST_FRESH_STARTS = 3;

  private final RunParts run;
  private final Recorder recorder;
  private final Visit visit;
  private final WorkflowNode node;
  private final String item;
  private final Trail trail;
  private final long startedAt;
  private int position;
  private int freshStarts;

  Turn(RunParts run, Visit visit) {
    this.run = run;
    this.recorder = run.recorder();
    this.visit = visit;
    this.node = visit.node();
    this.item = visit.pass().path();
    this.trail = recorder.trail(node.id(), item);
    this.startedAt = run.millis();
  }

  /** Returns the position of the step, or throws {@link Halt}. */
  int take() {
    if (trail.skipsWrite()) {
      record(
          Step.Status.SKIPPED,
          Step.Route.HANDLE,
          Outcome.of(Json.object().put("skipped", true)),
          null);
    } else if (trail.writeInDoubt() && node.effect() == Effect.UNREPEATABLE_WRITE) {
      fail(WriteGate.outcomeUnknown(node, "the run was interrupted while it was under way"));
    } else if (node.settings().mayRetry()) {
      run.engine().retries().drive(this::attempt);
    } else {
      attempt();
    }
    if (node.effect().writes()) {
      recorder.commitSoon();
    }
    return position;
  }

  private void attempt() {
    run.waitUntil(trail.retryAt());
    run.control().haltIfAsked();
    recorder.commitIfDue();
    if (node.effect() != Effect.NONE || node.is(QueueKeeper.class)) {
      recorder.showAsRunning();
    }
    try {
      if (node.is(QueueKeeper.class)) {
        recorder.commitWithQueue(
            node.id(),
            queue ->
                succeedWith(
                    context -> node.configured().runWith(queue, visit.startsRun(), context)));
      } else {
        succeedWith(node.configured()::run);
      }
    } catch (Attempt.StartOver heldUp) {
      freshStarts++;
      attempt();
    } catch (NodeFailure failure) {
      retryOrFail(failure);
    }
  }

  private void succeedWith(Function<NodeContext, Outcome> work) {
    Attempt attempt = new Attempt(run, visit, freshStarts < MOST_FRESH_STARTS);
    Outcome outcome = attempt.make(work);
    requireWithinLimits(outcome);
    if (node.settings().debugMode()) {
      attempt.log(
          LogLevel.DEBUG,
          "Left by '%s' with %s".formatted(handleOf(outcome), Json.preview(outcome.payload())),
          outcome.metadata());
    }
    record(Step.Status.SUCCESS, routeOf(outcome), outcome, attempt.variablesSet());
  }

  @SuppressWarnings("ReferenceEquality") // An input that is passed on has been measured before.
  private void requireWithinLimits(Outcome outcome) {
    // Failing would have a finished write sent again, or a queue never emptied.
    // Both have bounds of their own.
    if (node.effect() == Effect.UNREPEATABLE_WRITE || node.is(QueueKeeper.class)) {
      return;
    }
    RunLimits limits = run.engine().limits();
    if (routeOf(outcome) != Step.Route.HANDLE) {
      limits.checkLoop(node, run.data().loopItems() + outcome.payload().size());
    }
    if (outcome.payload() != visit.input()) {
      limits.checkOutput(node, outcome.payload());
    }
  }

  private Step.Route routeOf(Outcome outcome) {
    if (!node.is(Loop.class) || !handleOf(outcome).equals(node.firstHandle())) {
      return Step.Route.HANDLE;
    }
    return node.describesItems() ? Step.Route.ITEMS : Step.Route.BATCHES;
  }

  private String handleOf(Outcome outcome) {
    return requireNonNullElse(outcome.handle(), node.firstHandle());
  }

  @SuppressWarnings("ReferenceEquality") // Identity tells at no cost that the input was passed on.
  private void record(
      Step.Status status, Step.Route route, Outcome outcome, @Nullable JsonNode variables) {
    JsonNode payload = outcome.payload().isMissingNode() ? Json.NULL : outcome.payload();
    position =
        recorder.add(
            new Step(
                node.id(),
                item,
                startedAt,
                elapsed(),
                status,
                visit.sources(),
                route,
                handleOf(outcome),
                payload == visit.input() ? null : payload,
                outcome.metadata(),
                variables,
                null,
                trail.retries(),
                outcome.delay().toMillis()));
  }

  private void retryOrFail(NodeFailure failure) {
    if (run.control().isCancelled() && !failure.code().needsDecision()) {
      recordFailure(failure, FailureRouting.stop(failure));
      throw Halt.cancelled();
    }
    if (run.isRehearsal()) {
      fail(failure);
      return;
    }
    Settings settings = node.settings();
    if (settings.retries(failure.code())
        && trail.retriesBySettings() + 1 < settings.maxAttempts()) {
      var unused = planRetry(failure, settings.backoff(), trail.retriesBySettings(), false);
      recorder.commitSoon();
      throw new RetryDriver.AnotherAttempt();
    }
    WorkflowOptions options = run.data().workflow().options();
    if (failure.code().isTransient() && recorder.policyRetries() + 1 < options.maxRunAttempts()) {
      throw Halt.requeued(
          planRetry(
              failure,
              requireNonNull(options.retryPolicy()).backoff(),
              recorder.policyRetries(),
              true));
    }
    fail(failure);
  }

  private Instant planRetry(
      NodeFailure failure, Backoff backoff, int earlierRetries, boolean byPolicy) {
    long now = run.millis();
    long until =
        now
            + backoff
                .waitAfter(earlierRetries, ThreadLocalRandom.current().nextDouble(-1, 1))
                .toMillis();
    recorder.add(new Entry.Retry(node.id(), item, now, until, failure.failure(), byPolicy));
    return Instant.ofEpochMilli(until);
  }

  private void fail(NodeFailure failure) {
    FailureRouting routing = FailureRouting.of(run.graph(), node, failure);
    recordFailure(failure, routing);
    if (routing.route() == Step.Route.STOP) {
      throw Halt.failed(failure.failure());
    }
  }

  private void recordFailure(NodeFailure failure, FailureRouting routing) {
    // A packet takes the place of the failure's details as output, so they move to the metadata.
    JsonNode details = routing.route() == Step.Route.HANDLE ? failure.output() : null;
    position =
        recorder.add(
            new Step(
                node.id(),
                item,
                startedAt,
                elapsed(),
                Step.Status.FAILED,
                visit.sources(),
                routing.route(),
                routing.handle(),
                routing.output(),
                details,
                null,
                failure.failure(),
                trail.retries(),
                0));
  }

  private long elapsed() {
    return Math.max(0, run.millis() - startedAt);
  }
}
