package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowOptions;
import org.jspecify.annotations.Nullable;

/**
 * An execution in memory. One thread takes it forward, once, and any thread may stop it. To go on
 * after a wait, a crash or a resume, make a new one from the journal.
 */
public final class Run {
  private final RunParts parts;
  private final Recorder recorder;
  private final RunControl control = new RunControl();

  public Run(Engine engine, Workflow workflow, StoredRun stored) {
    this(engine, workflow, stored, null);
  }

  public Run(Engine engine, Workflow workflow, StoredRun stored, @Nullable Rehearsal rehearsal) {
    recorder = new Recorder(engine.journal(), stored);
    parts =
        new RunParts(
            engine, new RunData(workflow, stored.execution()), recorder, control, rehearsal);
  }

  /**
   * Runs until the execution is finished, parked or suspended, and commits that. A run that is not
   * stored yet is stored before it first waits or touches anything outside.
   *
   * @throws JournalException where the run was left at its last commit
   */
  public Progress advance() {
    recorder.markStarted(parts.now());
    try {
      commitEnd(walk());
    } catch (JournalException notStored) {
      if (notStored.reason() != JournalException.Reason.REJECTED) {
        throw notStored;
      }
      recorder.dropUncommitted();
      Failure failure =
          new Failure(
              ErrorCode.EXECUTION_ERROR,
              "The run could not be recorded. " + notStored.getMessage());
      commitEnd(recorder.progress().finished(ExecutionStatus.FAILED, failure, parts.now()));
    }
    return recorder.progress();
  }

  private Progress walk() {
    try {
      new Walk(parts).toTheEnd();
      return recorder.progress().finished(ExecutionStatus.SUCCESS, null, parts.now());
    } catch (Halt halt) {
      return halt.applyTo(recorder.progress(), parts.now());
    }
  }

  private void commitEnd(Progress end) {
    WorkflowOptions.History kept =
        end.status() == ExecutionStatus.SUCCESS
            ? parts.data().workflow().options().history()
            : WorkflowOptions.History.FULL;
    recorder.commit(
        recorder.next(end, kept, kept == WorkflowOptions.History.SUMMARY ? output() : null));
  }

  /** The output of the last node that ran. */
  public JsonNode output() {
    return parts.data().lastOutput();
  }

  /**
   * The run with all its entries, whatever the history level keeps. Call it after {@link #advance}.
   */
  public StoredRun snapshot() {
    return recorder.snapshot();
  }

  /** Interrupts the running node, and ends the run as cancelled. */
  public void cancel() {
    control.cancel();
  }

  /** Lets the running node finish, and leaves the rest for the next start. */
  public void suspend() {
    control.suspend();
  }

  /** Suspends the run without waiting for its node, as a crash would. */
  public void abandon() {
    control.suspend();
    control.abort(AbortSignal.Reason.SHUT_DOWN);
  }

  /** Stops the running node if its time is up. To be called often, from another thread. */
  public void enforceTimeout() {
    control.enforceTimeout();
  }
}
