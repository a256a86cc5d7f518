package io.millrace.core.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.Progress;
import io.millrace.core.json.Json;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import io.millrace.core.view.Times;
import io.millrace.core.workflow.WorkflowNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One attempt at a node, and the context that the node sees during it. */
final class Attempt implements NodeContext {
  private static final Logger LOG = Logger.getLogger(Attempt.class.getName());
  private static final int MAX_LOG_ENTRIES = 1000;

  /** Nothing was sent, and the node is to be run afresh. It costs none of its retries. */
  static final class StartOver extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private StartOver() {
      super(null, null, false, false);
    }
  }

  private final RunParts run;
  private final Visit visit;
  private final WorkflowNode node;
  private final AbortSignal abort;
  private final WriteGate gate;
  private @Nullable ObjectNode variablesSet;
  private int logEntries;

  /** Starts the clock of the node's timeout. */
  Attempt(RunParts run, Visit visit, boolean mayStartOver) {
    this.run = run;
    this.visit = visit;
    this.node = visit.node();
    this.abort = run.control().beginAttempt(node.settings().timeout());
    this.gate = new WriteGate(run, visit, abort, mayStartOver);
  }

  /** Runs the node's own code. A failure comes out as the engine judges it. */
  Outcome make(Function<NodeContext, Outcome> work) {
    try {
      Outcome outcome = perform(work);
      // A node may have made an output of the gate's refusal.
      startOverIfHeldUp();
      return outcome;
    } catch (NodeFailure failure) {
      startOverIfHeldUp();
      throw failure;
    }
  }

  private void startOverIfHeldUp() {
    if (gate.wasHeldUp() && abort.reason() != AbortSignal.Reason.CANCELLED) {
      log(
          LogLevel.WARNING,
          "The write waited long for the database and was not sent, so the node starts over",
          null);
      throw new StartOver();
    }
  }

  private Outcome perform(Function<NodeContext, Outcome> work) {
    try (abort) {
      visit.checkArrivals();
      Rehearsal rehearsal = run.rehearsal();
      if (rehearsal != null) {
        return rehearsal.perform(node, this);
      }
      if (node.effect().writes() && !node.type().announcesWrite()) {
        gate.open(Json.object());
      }
      return work.apply(this);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError thrown) {
      gate.throwIfJournalFailed();
      throw judge(thrown);
    }
  }

  private RuntimeException judge(Throwable thrown) {
    AbortSignal.Reason stopped = abort.reason();
    if (thrown instanceof JournalException lost) {
      return lost;
    }
    if (stopped == AbortSignal.Reason.SHUT_DOWN) {
      return Halt.suspended();
    }
    NodeFailure failure = explain(thrown, stopped);
    boolean certain = thrown instanceof NodeFailure own && own.isCertain();
    return gate.leavesDoubt() && !certain
        ? WriteGate.outcomeUnknown(node, failure.failure().message())
        : failure;
  }

  private NodeFailure explain(Throwable thrown, AbortSignal.@Nullable Reason stopped) {
    if (stopped == AbortSignal.Reason.CANCELLED) {
      return new NodeFailure(ErrorCode.EXECUTION_ERROR, "The run was cancelled");
    }
    if (thrown instanceof NodeFailure own
        && (stopped == null || own.code() == ErrorCode.NODE_TIMEOUT)) {
      return own;
    }
    if (stopped == AbortSignal.Reason.TIMED_OUT) {
      return new NodeFailure(
          ErrorCode.NODE_TIMEOUT,
          "Node '%s' did not finish within %s"
              .formatted(node.id(), Durations.inSeconds(node.settings().timeout())));
    }
    if (thrown instanceof InvalidDocumentException invalid) {
      return new NodeFailure(ErrorCode.CONFIG_ERROR, String.valueOf(invalid.getMessage()));
    }
    LOG.log(
        Level.WARNING,
        thrown,
        () ->
            "Node '%s' of workflow %d failed unexpectedly"
                .formatted(node.id(), run.data().execution().workflowId()));
    return new NodeFailure(
        ErrorCode.EXECUTION_ERROR,
        "Node '%s' failed unexpectedly: %s".formatted(node.id(), thrown));
  }

  @Nullable JsonNode variablesSet() {
    return variablesSet;
  }

  @Override
  public void beginWrite(JsonNode targetAndValue) {
    gate.open(targetAndValue);
  }

  @Override
  public void setVariable(String name, JsonNode value) {
    variablesSet = requireNonNullElse(variablesSet, Json.object()).set(name, value);
  }

  @Override
  public void log(LogLevel level, String message, @Nullable JsonNode details) {
    if ((level == LogLevel.DEBUG && !node.settings().debugMode()) || logEntries > MAX_LOG_ENTRIES) {
      return;
    }
    boolean overflows = ++logEntries > MAX_LOG_ENTRIES;
    run.recorder()
        .add(
            overflows
                ? logEntry(
                    LogLevel.WARNING,
                    "Entries beyond the first " + MAX_LOG_ENTRIES + " are left out",
                    null)
                : logEntry(level, message, details));
  }

  private Entry logEntry(LogLevel level, String message, @Nullable JsonNode details) {
    return new Entry.Log(node.id(), visit.pass().path(), run.millis(), level, message, details);
  }

  @Override
  public String idempotencyKey() {
    Execution execution = run.data().execution();
    // The time tells apart the runs of two installations that have the same id.
    String place =
        execution.id()
            + "/"
            + execution.createdAt().toEpochMilli()
            + "/"
            + node.id()
            + "/"
            + visit.pass().path();
    return UUID.nameUUIDFromBytes(place.getBytes(UTF_8)).toString();
  }

  @Override
  public JsonNode execution() {
    Execution execution = run.data().execution();
    Progress progress = run.recorder().progress();
    return Json.object()
        .put("id", execution.id())
        .put("workflow_id", execution.workflowId())
        .put("workflow_title", run.data().workflow().title())
        .put("workflow_version", Integer.toString(execution.version()))
        .put("trigger_type", execution.triggerType())
        .put(
            "started_at",
            Times.text(requireNonNullElse(progress.startedAt(), execution.createdAt())))
        .put("retry_attempt", progress.resumes());
  }

  @Override
  public JsonNode variables() {
    return variablesSet == null
        ? run.data().variables()
        : Json.shallowCopy(run.data().variables()).setAll(variablesSet);
  }

  @Override
  public String nodeId() {
    return node.id();
  }

  @Override
  public List<Delivery> deliveries() {
    return visit.deliveries();
  }

  @Override
  public boolean isConnected(String handle) {
    return run.graph().isConnected(node, handle);
  }

  @Override
  public Instant now() {
    return run.now();
  }

  @Override
  public Duration timeLeft() {
    return abort.timeLeft();
  }

  @Override
  public Registration onAbort(Runnable stop) {
    return abort.onAbort(stop);
  }

  @Override
  public <T> T service(Class<T> type) {
    return run.engine().services().service(type);
  }

  @Override
  public JsonNode input() {
    return visit.input();
  }

  @Override
  public JsonNode trigger() {
    return run.data().execution().input();
  }

  @Override
  public JsonNode node(String idOrLabel) {
    return run.data().output(idOrLabel);
  }

  @Override
  public List<String> nodeIds() {
    return run.data().idsWithOutput();
  }

  @Override
  public JsonNode item() {
    return visit.pass().item();
  }

  @Override
  public JsonNode loop() {
    return visit.pass().loop();
  }

  @Override
  public JsonNode meta() {
    return visit.metadataBefore();
  }

  @Override
  public JsonNode facts() {
    return run.data().execution().facts();
  }
}
