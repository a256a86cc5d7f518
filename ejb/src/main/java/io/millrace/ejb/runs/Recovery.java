package io.millrace.ejb.runs;

import io.millrace.ejb.journal.ExecutionEntity;
import io.millrace.ejb.journal.Executions;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Takes up the runs that the database holds as unfinished and that nobody has in hand. */
@ApplicationScoped
public class Recovery {
  private static final int BATCH = 5000;
  private static final Duration CHECK = Duration.ofSeconds(1);
  private static final Duration ROUTINE = Duration.ofSeconds(30);

  private volatile Instant due = Instant.EPOCH;

  @Inject private Executions executions;
  @Inject private Dispatcher dispatcher;
  @Inject private Timers timers;

  public void start() {
    sweepIfDue();
    timers.every(CHECK, this::sweepIfDue);
  }

  /** For when an admission failed in a way that may have stored it all the same. */
  void sweepSoon() {
    due = Instant.EPOCH;
  }

  private void sweepIfDue() {
    if (Instant.now().isBefore(due)) {
      return;
    }
    due = Instant.now().plus(ROUTINE);
    try {
      List<ExecutionEntity> batch = executions.unfinished(0, BATCH);
      while (!batch.isEmpty()) {
        batch.forEach(row -> dispatcher.adopt(row.execution(), row.progress()));
        batch = executions.unfinished(batch.get(batch.size() - 1).execution().id(), BATCH);
      }
    } catch (RuntimeException e) {
      sweepSoon();
      throw e;
    }
  }
}
