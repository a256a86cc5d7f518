package io.millrace.ejb.monitoring;

import io.millrace.ejb.boot.Started;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.journal.GroupCommit;
import io.millrace.ejb.runs.Dispatcher;
import io.millrace.ejb.support.Threads;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Notices that a thread has died which only a restart brings back. */
@ApplicationScoped
public class Liveness {
  private final Pulse timers = new Pulse();
  private @Nullable ScheduledExecutorService observer;

  @Inject private Dispatcher dispatcher;
  @Inject private GroupCommit journal;
  @Inject private Threads threads;

  /**
   * Whether the container's timers still fire, which wake runs, end timeouts and start schedules.
   */
  public boolean timersFire() {
    return dispatcher.isStopping() || timers.isBeating();
  }

  public boolean journalWriterLives() {
    return !journal.hasDied();
  }

  void start(@Observes Started started) {
    observer = Executors.newSingleThreadScheduledExecutor(threads.named("liveness"));
    var unused =
        observer.scheduleWithFixedDelay(
            () -> timers.observe(dispatcher.ticks()), 1, 1, TimeUnit.SECONDS);
  }

  void stop(@Observes Stopping stopping) {
    if (observer != null) {
      observer.shutdownNow();
    }
  }
}
