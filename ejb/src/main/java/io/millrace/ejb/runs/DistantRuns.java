package io.millrace.ejb.runs;

import static java.util.Objects.requireNonNull;

import io.millrace.core.journal.StoredRun;
import io.millrace.ejb.group.Grouped;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Waits for runs that another instance may have, and passes cancels to whoever has them. */
@ApplicationScoped
public class DistantRuns {
  private static final String NOT_UNDER_WAY =
      "not exists (select from execution where id = %s and status in ('pending', 'running'))";

  private final Map<Long, CompletableFuture<RunHandle.Ended>> awaited = new ConcurrentHashMap<>();
  private volatile Set<Long> toCancel = Set.of();

  @Inject private Sql sql;
  @Inject private Timers timers;
  @Inject private Dispatcher dispatcher;
  @Inject private RunLoader loader;

  void start(@Observes Grouped grouped) {
    timers.every(Grouped.POLL, this::tellEnds);
    timers.every(Grouped.POLL, this::followCancels);
  }

  /** The run is watched only once somebody asks for its end. */
  RunHandle handle(long id) {
    return new RunHandle(id, () -> awaited.computeIfAbsent(id, same -> new CompletableFuture<>()));
  }

  void askToCancel(long id) {
    sql.update("insert into cancel_request values (?) on conflict do nothing", id);
  }

  boolean isToBeCancelled(long id) {
    return toCancel.contains(id);
  }

  private void tellEnds() {
    if (awaited.isEmpty()) {
      return;
    }
    String over =
        "select wanted from unnest(?::bigint[]) wanted where " + NOT_UNDER_WAY.formatted("wanted");
    for (long id : sql.numbers(over, Sql.array(List.copyOf(awaited.keySet())))) {
      Optional<StoredRun> run = loader.load(id);
      if (run.isEmpty()) {
        requireNonNull(awaited.remove(id)).completeExceptionally(Refusal.notFound("execution", id));
      } else if (run.get().progress().status().isFinished()) {
        requireNonNull(awaited.remove(id)).complete(RunHandle.Ended.of(run.get()));
      }
    }
  }

  private void followCancels() {
    String over = NOT_UNDER_WAY.formatted("execution_id");
    toCancel =
        Set.copyOf(
            sql.numbers(
                """
                with done as (delete from cancel_request where %1$s)
                select execution_id from cancel_request where not %1$s"""
                    .formatted(over)));
    for (long id : toCancel) {
      dispatcher
          .backlog()
          .find(id)
          .filter(ticket -> !ticket.isCancelled())
          .ifPresent(dispatcher::cancel);
    }
  }
}
