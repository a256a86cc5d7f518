package io.millrace.ejb.runs;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.journal.WriteDecision;
import io.millrace.core.node.Trigger;
import io.millrace.core.run.Interventions;
import io.millrace.core.workflow.WorkflowNode;
import io.millrace.ejb.group.Lease;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.journal.Executions;
import io.millrace.ejb.journal.PostgresJournal;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.Versions;
import io.millrace.ejb.workflows.WorkflowVersion;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a person does to an execution: resume, cancel, dismiss, or run its payload afresh. */
@ApplicationScoped
public class RunActions {
  /**
   * A node that ignores its interrupt may take longer. The cancel then takes effect after the
   * reply.
   */
  private static final Duration CANCEL_WAIT = Duration.ofSeconds(5);

  @Inject private Executions executions;
  @Inject private Versions versions;
  @Inject private Dispatcher dispatcher;
  @Inject private Recovery recovery;
  @Inject private PostgresJournal journal;
  @Inject private Membership membership;
  @Inject private DistantRuns distant;

  public StoredRun get(long id) {
    return executions.load(id).orElseThrow(() -> Refusal.notFound("execution", id));
  }

  /** Goes on with the same execution, on its own version, at the node that failed. */
  public StoredRun resume(long id, @Nullable WriteDecision write, String by) {
    StoredRun run = get(id);
    if (run.progress().status() != ExecutionStatus.FAILED) {
      throw wrongStatus(run, "only a failed one can be resumed");
    }
    Commit commit = Interventions.resume(run, write, by, Instant.now());
    // Its failure can be read a moment before its worker has let go of it.
    awaitEnd(id);
    long epoch = store(commit);
    recovery.adopt(run.execution(), commit.progress(), epoch);
    List<Entry> entries = Stream.concat(run.entries().stream(), commit.entries().stream()).toList();
    return new StoredRun(run.execution(), commit.progress(), commit.number(), entries, null);
  }

  /** Cancelling a run that waits for a decision dismisses it. */
  public void cancel(long id, String by) {
    Optional<Ticket> inHand = dispatcher.backlog().find(id);
    if (inHand.isEmpty()) {
      StoredRun run = get(id);
      if (run.progress().awaitsDecision()) {
        dismiss(id, by);
        return;
      }
      if (run.progress().status().isFinished()) {
        throw wrongStatus(run, "it has already ended");
      }
      if (!recovery.takeToCancel(run) && membership.isGrouped()) {
        distant.askToCancel(id);
        await(distant.handle(id));
        return;
      }
    }
    dispatcher.backlog().find(id).ifPresent(dispatcher::cancel);
    awaitEnd(id);
  }

  public void dismiss(long id, String by) {
    StoredRun run = get(id);
    if (!run.progress().awaitsDecision()) {
      throw wrongStatus(run, "it has no write to decide on");
    }
    store(Interventions.dismiss(run, by, Instant.now()));
  }

  /** A new run of a past payload, at the same trigger of the workflow's latest version. */
  public Admission rerunOf(long id) {
    Execution past = get(id).execution();
    WorkflowVersion latest = versions.latest(past.workflowId());
    WorkflowNode trigger =
        latest
            .workflow()
            .node(past.startNodeId())
            .filter(node -> node.is(Trigger.class))
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        "Version %d has no trigger '%s' to start at"
                            .formatted(latest.number(), past.startNodeId())));
    return new Admission(latest, trigger, "manual", past.input(), past.facts(), null);
  }

  /** Returns the epoch that now owns the run. */
  private long store(Commit commit) {
    long epoch = membership.epoch();
    if (epoch == Lease.NONE) {
      throw Placement.noLease();
    }
    try {
      journal.commitOnce(commit, Custody.under(epoch));
      return epoch;
    } catch (JournalException notStored) {
      if (notStored.reason() == JournalException.Reason.SUPERSEDED) {
        throw Refusal.conflict(
            "Someone else has just changed execution " + commit.execution().id());
      }
      recovery.sweepSoon();
      throw notStored;
    }
  }

  private void awaitEnd(long id) {
    dispatcher.backlog().find(id).map(Ticket::handle).ifPresent(RunActions::await);
  }

  private static void await(RunHandle run) {
    run.ended()
        .handle((ended, letGo) -> true)
        .completeOnTimeout(false, CANCEL_WAIT.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private static Refusal wrongStatus(StoredRun run, String consequence) {
    return Refusal.conflict(
        "Execution %d has the status '%s': %s"
            .formatted(run.execution().id(), run.progress().status().key(), consequence));
  }
}
