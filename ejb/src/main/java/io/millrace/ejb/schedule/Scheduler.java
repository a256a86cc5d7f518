package io.millrace.ejb.schedule;

import io.millrace.ejb.boot.Started;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.group.LeadReport;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.monitoring.Meters;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.support.Timers;
import io.millrace.ejb.workflows.LedSet;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.nodes.schedule.ScheduleConfig;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link Schedule} on an EJB timer for each schedule trigger that is live. */
@ApplicationScoped
public class Scheduler {
  private static final Logger LOG = Logger.getLogger(Scheduler.class.getName());

  private final Map<ScheduleKey, Schedule> schedules =
      new ConcurrentSkipListMap<>(ScheduleKey.ORDER);
  private final Map<ScheduleKey, Integer> plannedVersions = new HashMap<>();
  private Map<ScheduleKey, LiveNode<ScheduleConfig>> live = Map.of();
  private @Nullable ScheduledExecutorService supervisor;

  @Inject private Planner planner;
  @Inject private Timers timers;
  @Inject private Threads threads;
  @Inject private Meters meters;
  @Inject private Membership membership;
  @Inject private LeadReport report;

  /** In order of workflow and node. */
  public List<ScheduleStatus> statuses() {
    if (!membership.leads()) {
      return report.schedules();
    }
    return schedules.values().stream().flatMap(schedule -> schedule.status().stream()).toList();
  }

  /** EJB timers follow the wall clock, so what notices a jump of that clock cannot be one. */
  void start(@Observes Started started) {
    supervisor = Executors.newSingleThreadScheduledExecutor(threads.named("schedules"));
    var unused = supervisor.scheduleWithFixedDelay(this::supervise, 1, 1, TimeUnit.SECONDS);
  }

  void stop(@Observes Stopping stopping) {
    if (supervisor != null) {
      supervisor.shutdownNow();
    }
  }

  synchronized void follow(@Observes LedSet set) {
    live =
        set.nodes(ScheduleConfig.class).stream()
            .collect(
                Collectors.toMap(
                    trigger -> new ScheduleKey(trigger.workflowId(), trigger.node().id()),
                    trigger -> trigger));
    plannedVersions.keySet().retainAll(live.keySet());
    schedules.forEach(
        (key, schedule) -> {
          if (!live.containsKey(key)) {
            schedule.stop();
          }
        });
    planWhatIsNew();
    if (!set.unservedFor().isZero()) {
      schedules.values().forEach(schedule -> schedule.makeUp(set.unservedFor()));
    }
  }

  private synchronized void planWhatIsNew() {
    schedules.values().removeIf(Schedule::isSpent);
    live.forEach(
        (key, trigger) -> {
          if (plannedVersions.getOrDefault(key, 0) != trigger.version().number()) {
            plan(key, trigger);
          }
        });
  }

  private void plan(ScheduleKey key, LiveNode<ScheduleConfig> trigger) {
    try {
      Plan plan = planner.plan(trigger);
      schedules
          .computeIfAbsent(
              key, same -> new Schedule(key, plan, InstantSource.system(), new TimerAlarm(key)))
          .follow(plan);
      plannedVersions.put(key, trigger.version().number());
    } catch (RuntimeException e) {
      // The version before must not fire meanwhile. The supervisor tries again.
      Optional.ofNullable(schedules.get(key)).ifPresent(Schedule::stop);
      LOG.log(Database.isAway(e) ? Level.FINE : Level.WARNING, "Cannot plan schedule " + key, e);
    }
  }

  private void supervise() {
    try {
      schedules.values().forEach(Schedule::supervise);
      planWhatIsNew();
    } catch (RuntimeException | OutOfMemoryError e) {
      // Thrown on, it would end the supervision for good.
      LOG.log(Level.WARNING, "Could not look after the schedules", e);
    }
  }

  private final class TimerAlarm implements Alarm {
    private final ScheduleKey key;
    private long timer;

    TimerAlarm(ScheduleKey key) {
      this.key = key;
    }

    @Override
    public void set(Instant time) {
      timer =
          timers.at(
              time,
              () -> Optional.ofNullable(schedules.get(key)).ifPresent(found -> found.ring(time)));
    }

    @Override
    public void fired(Duration late) {
      meters.fired(late);
    }

    @Override
    public void cancel() {
      timers.cancel(timer);
    }
  }
}
