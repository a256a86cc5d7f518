package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.JournalException;
import io.millrace.core.node.Effect;
import io.millrace.core.workflow.WorkflowNode;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Stands before each write: none leaves before it is in the journal, and none to a machine late.
 */
final class WriteGate {
  /** A commit that takes this long has waited out an outage. */
  private static final Duration LONG_WAIT = Duration.ofSeconds(2);

  private final RunParts run;
  private final WorkflowNode node;
  private final String item;
  private final AbortSignal abort;
  private final boolean mayStartOver;
  private boolean opened;
  private boolean heldUp;
  private @Nullable JournalException journalFailure;

  WriteGate(RunParts run, Visit visit, AbortSignal abort, boolean mayStartOver) {
    this.run = run;
    this.node = visit.node();
    this.item = visit.pass().path();
    this.abort = abort;
    this.mayStartOver = mayStartOver;
  }

  static NodeFailure outcomeUnknown(WorkflowNode node, String cause) {
    return new NodeFailure(
        ErrorCode.OUTCOME_UNKNOWN,
        "The write of node '%s' may or may not have arrived: %s. Check the other side, then resume with send or skip"
            .formatted(node.id(), cause));
  }

  void open(JsonNode targetAndValue) {
    if (run.isRehearsal()) {
      throw new NodeFailure(
          ErrorCode.PERMISSION_ERROR,
          "Node '%s' began a write that its type does not declare, and a simulation sends none"
              .formatted(node.id()));
    }
    refuseIfHeldUp();
    long began = run.millis();
    run.recorder().add(new Entry.Write(node.id(), item, began, targetAndValue));
    try {
      run.recorder().commitRunning();
    } catch (JournalException e) {
      journalFailure = e;
      throw e;
    }
    if (node.effect() == Effect.UNREPEATABLE_WRITE || node.type().movesMachine()) {
      refuseIfRestored();
    }
    // Checked after the commit, which may have waited long for the database.
    if (node.type().movesMachine()) {
      refuseIfStale();
    }
    heldUp = mayStartOver && !opened && run.millis() - began >= LONG_WAIT.toMillis();
    refuseIfHeldUp();
    if (abort.reason() != null) {
      throw new NodeFailure(
          ErrorCode.EXECUTION_ERROR, "The node was stopped before its write left");
    }
    opened = true;
  }

  /**
   * Whether the node must start over, with nothing sent. The wait has used up its time limits, and
   * the other side may have dropped the connection, so a write now could end in needless doubt.
   */
  boolean wasHeldUp() {
    return heldUp;
  }

  /** Whether a write may have left that must not leave twice. */
  boolean leavesDoubt() {
    return opened && node.effect() == Effect.UNREPEATABLE_WRITE;
  }

  /** A node may have wrapped the journal's exception in a failure of its own. */
  void throwIfJournalFailed() {
    if (journalFailure != null) {
      throw journalFailure;
    }
  }

  private void refuseIfHeldUp() {
    if (heldUp) {
      throw new NodeFailure(ErrorCode.EXECUTION_ERROR, "The write waited long for the database");
    }
  }

  private void refuseIfRestored() {
    if (run.recorder().isRestored()
        && run.recorder().trail(node.id(), item).approvedAt().isEmpty()) {
      throw outcomeUnknown(
          node, "the run was restored from a backup, and may have gone on since that was made");
    }
  }

  private void refuseIfStale() {
    OptionalLong approvedAt = run.recorder().trail(node.id(), item).approvedAt();
    Duration age =
        approvedAt.isPresent()
            ? Duration.ofMillis(run.millis() - approvedAt.getAsLong())
            : run.data().ageAt(run.now());
    Duration limit = node.settings().staleAfter();
    if (age.compareTo(limit) > 0) {
      throw new NodeFailure(
          ErrorCode.STALE_DATA,
          "The write of node '%s' was not sent: its data is %s old, and staleAfterSeconds allows %s. Resume with send or skip"
              .formatted(node.id(), Durations.inSeconds(age), Durations.inSeconds(limit)));
    }
  }
}
