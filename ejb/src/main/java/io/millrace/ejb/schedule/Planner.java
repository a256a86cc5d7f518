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
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
    Instant origin = requireNonNullElse(activatedAt, Instant.now());
    return new Plan(
        trigger.config(),
        origin,
        lastPrunedFiring(trigger).filter(origin::isBefore).orElse(origin),
        (planned, payload) -> start(Admission.of(trigger, payload).plannedAt(planned)));
  }

  private Optional<Instant> lastPrunedFiring(LiveNode<?> trigger) {
    List<?> millis =
        entities
            .createNativeQuery(
                """
                select cast(extract(epoch from planned_at) * 1000 as bigint) from pruned_firing
                where workflow_id = ? and node_id = ?""")
            .setParameter(1, trigger.workflowId())
            .setParameter(2, trigger.node().id())
            .getResultList();
    return millis.stream().findFirst().map(one -> Instant.ofEpochMilli(((Number) one).longValue()));
  }

  private Plan.Attempt start(Admission admission) {
    CompletableFuture<RunHandle> run = runs.startLater(admission);
    return new Plan.Attempt(
        run.thenApply(handle -> true).exceptionallyCompose(Planner::falseIfDuplicate),
        run.thenCompose(RunHandle::ended));
  }

  private static CompletionStage<Boolean> falseIfDuplicate(Throwable failure) {
    return failure.getCause() instanceof Refusal refusal && refusal.kind() == Refusal.Kind.CONFLICT
        ? CompletableFuture.completedFuture(false)
        : CompletableFuture.failedFuture(failure);
  }
}
