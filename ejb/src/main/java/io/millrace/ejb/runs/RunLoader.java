package io.millrace.ejb.runs;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.run.Engine;
import io.millrace.core.run.Run;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.journal.Executions;
import io.millrace.ejb.journal.PostgresJournal;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.workflows.Versions;
import io.millrace.ejb.workflows.WorkflowVersion;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes runs from what the journal holds. */
@ApplicationScoped
public class RunLoader {
  @Inject private Executions executions;
  @Inject private Versions versions;
  @Inject private PostgresJournal journal;
  @Inject private Engine engine;

  Optional<StoredRun> load(long id) {
    return executions.load(id);
  }

  Run toRun(StoredRun stored, Custody custody) {
    return toRun(stored, versionOf(stored.execution()), custody);
  }

  Run toRun(StoredRun stored, WorkflowVersion version, Custody custody) {
    return new Run(engine.with(journal.under(custody)), version.workflow(), stored);
  }

  @Nullable Integer parallelLimitOf(Execution execution) {
    return readableVersionOf(execution)
        .map(version -> version.workflow().options().maxParallelRuns())
        .orElse(null);
  }

  boolean needsLead(Execution execution) {
    return readableVersionOf(execution).filter(Placement::needsLead).isPresent();
  }

  private WorkflowVersion versionOf(Execution execution) {
    return versions.get(execution.workflowId(), execution.version());
  }

  private Optional<WorkflowVersion> readableVersionOf(Execution execution) {
    try {
      return Optional.of(versionOf(execution));
    } catch (RuntimeException unreadable) {
      if (Database.isAway(unreadable)) {
        throw unreadable;
      }
      // The run fails with the reason once a worker takes it up.
      return Optional.empty();
    }
  }

  /** Ends a run that the engine cannot take further. It can be resumed once the cause is mended. */
  Optional<RunHandle.Ended> fail(long id, Throwable fault, Custody custody) {
    ErrorCode code =
        fault instanceof InvalidDocumentException
            ? ErrorCode.CONFIG_ERROR
            : ErrorCode.EXECUTION_ERROR;
    Failure failure =
        new Failure(
            code,
            "The run cannot go on: " + requireNonNullElse(fault.getMessage(), fault.toString()));
    load(id)
        .filter(run -> !run.progress().status().isFinished())
        .ifPresent(
            run ->
                journal.commitOnce(
                    Commit.following(
                        run,
                        List.of(),
                        run.progress().finished(ExecutionStatus.FAILED, failure, Instant.now())),
                    custody));
    return load(id).map(RunHandle.Ended::of);
  }
}
