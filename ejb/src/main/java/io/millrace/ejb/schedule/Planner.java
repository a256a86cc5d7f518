package io.millrace.ejb.schedule;

import static java.util.Objects.requireNonNullElse;

import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.RunHandle;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.WorkflowEntity;
import io.millrace.nodes.schedule.ScheduleConfig;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Makes the plan of a live trigger from what the database knows of it. */
@ApplicationScoped
public class Planner {
  @PersistenceContext private EntityManager entities;
  @Inject private Runs runs;

  @Transactional
  Plan plan(LiveNode<ScheduleConfig> trigger) {
    Instant activatedAt = entities.find(WorkflowEntity.class, trigger.workflowId()).activatedAt();
    return new Plan(
        trigger.config(),
        requireNonNullElse(activatedAt, Instant.now()),
        (planned, payload) -> start(Admission.of(trigger, payload).plannedAt(planned)));
  }

  private Plan.Attempt start(Admission admission) {
    CompletableFuture<RunHandle> run = runs.startLater(admission);
    return new Plan.Attempt(
        run.thenApply(handle -> true).exceptionallyCompose(Planner::falseIfDuplicate),
        run.thenCompose(RunHandle::ended).thenApply(Planner::timeWorked));
  }

  /** Neither the commit that admitted the run counts, nor the one that ended it. */
  private static Duration timeWorked(RunHandle.Ended ended) {
    Instant from = ended.run().progress().startedAt();
    Instant to = ended.run().progress().finishedAt();
    return from == null || to == null ? Duration.ZERO : Duration.between(from, to);
  }

  private static CompletionStage<Boolean> falseIfDuplicate(Throwable failure) {
    return failure.getCause() instanceof Refusal refusal && refusal.kind() == Refusal.Kind.CONFLICT
        ? CompletableFuture.completedFuture(false)
        : CompletableFuture.failedFuture(failure);
  }
}
