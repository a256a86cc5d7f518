package io.millrace.ejb.counts;

import io.millrace.core.journal.Execution;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps the counts of executions small, and adds the runs that the database never sees. */
@ApplicationScoped
public class Counts {
  private static final Logger LOG = Logger.getLogger(Counts.class.getName());

  record Unstored(long startsAt, long workflowId, String triggerType) {}

  private final Map<Unstored, Long> unstored = new ConcurrentHashMap<>();

  @Inject private CountTables tables;
  @Inject private Timers timers;

  /** Counts a run that succeeded without a commit, as its workflow keeps only failures. */
  public void succeededUnstored(Execution run) {
    long slot = Slot.SHORT.floor(run.createdAt().getEpochSecond());
    unstored.merge(new Unstored(slot, run.workflowId(), run.triggerType()), 1L, Long::sum);
  }

  void start(@Observes Started event) {
    timers.every(
        Duration.ofSeconds(2),
        () -> {
          saveUnstored();
          tables.fold();
        });
    timers.every(Duration.ofMinutes(1), () -> tables.dropEmptied());
  }

  void stop(@Observes Stopping event) {
    try {
      saveUnstored();
    } catch (RuntimeException away) {
      LOG.log(Level.FINE, "The last runs that were not stored could not be counted", away);
    }
  }

  private synchronized void saveUnstored() {
    Map<Unstored, Long> saved = new HashMap<>(unstored);
    if (!saved.isEmpty()) {
      tables.addUnstored(saved);
      saved.forEach(
          (kind, runs) ->
              unstored.computeIfPresent(kind, (same, now) -> now > runs ? now - runs : null));
    }
  }
}
