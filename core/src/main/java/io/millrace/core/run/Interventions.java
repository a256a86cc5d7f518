package io.millrace.core.run;

import static java.util.Objects.requireNonNull;

import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.journal.WriteDecision;
import io.millrace.core.node.LogLevel;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a person can do to a run that has failed. Each gives the commit that does it. */
public final class Interventions {
  private Interventions() {}

  /**
   * Puts a failed run back in the queue, to go on at the node that failed.
   *
   * @throws InvalidDocumentException where a decision is missing, or there is nothing to decide
   */
  public static Commit resume(
      StoredRun failed, @Nullable WriteDecision write, String by, Instant now) {
    Progress progress = failed.progress();
    if (progress.awaitsDecision() && write == null) {
      throw new InvalidDocumentException(
          "write",
          "this run stopped with %s, so say \"send\" or \"skip\""
              .formatted(requireNonNull(progress.error()).code()));
    }
    if (!progress.awaitsDecision() && write != null) {
      throw new InvalidDocumentException("write", "this run has no write to decide on");
    }
    Entry stop = lastStep(failed);
    return Commit.following(
        failed,
        List.of(new Entry.Resume(stop.node(), stop.item(), now.toEpochMilli(), by, write)),
        progress.resumed());
  }

  /** Closes a run that waits for a decision, without sending its write or going on. */
  public static Commit dismiss(StoredRun failed, String by, Instant now) {
    Entry stop = lastStep(failed);
    Entry note =
        new Entry.Log(
            stop.node(),
            stop.item(),
            now.toEpochMilli(),
            LogLevel.INFO,
            "Dismissed by " + by,
            null);
    return Commit.following(
        failed,
        List.of(note),
        failed.progress().finished(ExecutionStatus.CANCELLED, failed.progress().error(), now));
  }

  private static Entry lastStep(StoredRun run) {
    return run.entries().stream()
        .filter(Step.class::isInstance)
        .reduce((earlier, later) -> later)
        .orElseGet(() -> Step.notReached(run.execution().startNodeId(), "", 0));
  }
}
