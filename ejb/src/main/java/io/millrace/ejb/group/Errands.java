package io.millrace.ejb.group;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.json.Json;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Has the lead do an {@link Errand}, by way of the database. None is done twice, since a test may
 * write to a machine. A request is stored encrypted, since a draft may hold secrets.
 */
@ApplicationScoped
public class Errands {
  private static final Logger LOG = Logger.getLogger(Errands.class.getName());
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  /** One that no lead has taken by then is left undone, since its sender may have gone. */
  private static final Duration OFFERED_FOR = Duration.ofSeconds(20);

  private record Taken(long id, String kind, String request) {}

  private record State(boolean taken, boolean takerLives, @Nullable String reply) {}

  @Inject private Sql sql;
  @Inject private Membership membership;
  @Inject private Changes changes;
  @Inject private Timers timers;
  @Inject private Threads threads;
  @Inject private SecretCipher cipher;
  @Inject @Any private Instance<Errand> known;

  private @Nullable ExecutorService workers;

  void start(@Observes Grouped grouped) {
    ExecutorService pool = Executors.newCachedThreadPool(threads.named("errand"));
    workers = pool;
    timers.every(Grouped.POLL, () -> take().forEach(errand -> pool.execute(() -> serve(errand))));
    timers.every(
        LONGEST_WAIT,
        () ->
            sql.update(
                "delete from errand where asked_at < now() - ? * interval '2 s'",
                LONGEST_WAIT.toSeconds()));
  }

  void stop(@Observes Stopping stopping) {
    if (workers != null) {
      workers.shutdownNow();
    }
  }

  public JsonNode onLead(Errand errand, JsonNode request) {
    if (!membership.isGrouped() || membership.leads()) {
      return errand.run(request);
    }
    long id =
        sql.numbers(
                "insert into errand (kind, request) values (?, ?) returning id",
                errand.kind(),
                cipher.encrypt(Json.write(request)))
            .get(0);
    try {
      return ErrandReply.open(awaitReply(id));
    } finally {
      sql.update("delete from errand where id = ?", id);
    }
  }

  private String awaitReply(long id) {
    long began = System.nanoTime();
    while (true) {
      LockSupport.parkNanos(Grouped.POLL.toNanos() / 2);
      State state = stateOf(id);
      if (state.reply() != null) {
        return state.reply();
      }
      Duration waited = Duration.ofNanos(System.nanoTime() - began);
      if (!state.taken() && waited.compareTo(OFFERED_FOR) > 0 && withdraw(id)) {
        throw new Refusal(
            Refusal.Kind.UNAVAILABLE, "No instance leads just now, so nothing was done");
      }
      if (state.taken() && (!state.takerLives() || waited.compareTo(LONGEST_WAIT) > 0)) {
        throw Refusal.conflict(
            "The instance that has the device links took the request and did not answer. It may have been carried out");
      }
    }
  }

  private State stateOf(long id) {
    return sql
        .query(
            """
            select taken_by is not null, exists (select from instance where epoch = taken_by), reply
            from errand where id = ?""",
            row -> new State(row.getBoolean(1), row.getBoolean(2), row.getString(3)),
            id)
        .stream()
        .findFirst()
        .orElse(new State(true, false, null));
  }

  private boolean withdraw(long id) {
    return !sql.numbers("delete from errand where id = ? and taken_by is null returning id", id)
        .isEmpty();
  }

  private List<Taken> take() {
    return membership.surelyLeads()
        ? sql.query(
            """
            update errand set taken_by = ?
            where taken_by is null and asked_at > now() - ? * interval '1 s'
            returning id, kind, request""",
            row -> new Taken(row.getLong(1), row.getString(2), row.getString(3)),
            membership.epoch(),
            OFFERED_FOR.toSeconds())
        : List.of();
  }

  private void serve(Taken taken) {
    String reply =
        ErrandReply.of(
            () -> {
              changes.catchUp();
              return known.stream()
                  .filter(errand -> errand.kind().equals(taken.kind()))
                  .findFirst()
                  .orElseThrow()
                  .run(Json.readStored(cipher.decrypt(taken.request())));
            });
    try {
      sql.update("update errand set reply = ? where id = ?", reply, taken.id());
    } catch (Sql.Failed e) {
      LOG.log(Level.WARNING, "The reply to another instance was lost", e);
    }
  }
}
