package io.millrace.ejb.schedule;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.config.ConfigBinder;
import io.millrace.nodes.schedule.ScheduleConfig;
import io.millrace.nodes.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Fires one trigger at its planned times, under its overlap policy. No method waits for the
 * database or for a run, and nothing that goes wrong with one firing stops the next.
 */
final class Schedule {
  /** Firings that a hiccup delays by less than this all still happen. */
  static final Duration HICCUP = Duration.ofSeconds(2);

  /** A firing that cannot start within this time is missed, unless the trigger catches up. */
  static final Duration GRACE = Duration.ofMinutes(1);

  private static final Duration CLOCK_TOLERANCE = Duration.ofSeconds(1);
  private static final Logger LOG = Logger.getLogger(Schedule.class.getName());

  private final ScheduleKey key;
  private final InstantSource clock;
  private final Alarm alarm;
  private final Tally tally = new Tally();
  private final HeldFirings held = new HeldFirings(tally);

  private Plan plan;
  private Timetable timetable;
  private boolean live;
  private int running;
  private int clockSetbacks;
  private Instant lastSeen;
  private @Nullable Instant next;
  private @Nullable Instant alarmTime;

  /** The latest firing, while it has yet to get its run. */
  private @Nullable Instant owed;

  /** It does nothing until it is told to {@link #follow} a plan. */
  Schedule(ScheduleKey key, Plan plan, InstantSource clock, Alarm alarm) {
    this.key = key;
    this.plan = plan;
    this.timetable = plan.timetable();
    this.clock = clock;
    this.alarm = alarm;
    this.lastSeen = clock.instant();
  }

  /** Where the planned times stay the same, the timer is left alone. */
  synchronized void follow(Plan newPlan) {
    boolean sameTimes =
        isFiring() && newPlan.config().enabled() && newPlan.timetable().equals(plan.timetable());
    plan = newPlan;
    if (sameTimes) {
      return;
    }
    stop();
    live = true;
    if (plan.config().enabled()) {
      lastSeen = clock.instant();
      timetable = plan.timetable();
      next = timetable.next(lastSeen).orElse(null);
      if (plan.config().catchUp()) {
        owed = timetable.latest(plan.activatedAt(), lastSeen).orElse(null);
      }
      setAlarm();
    }
  }

  /** Starts the latest firing of a time in which no instance led, unless that has a run. */
  synchronized void makeUp(Duration unserved) {
    if (isFiring() && owed == null) {
      Instant since = Collections.max(List.of(plan.activatedAt(), lastSeen.minus(unserved)));
      owed = timetable.latest(since, lastSeen).orElse(null);
      supervise();
    }
  }

  synchronized void stop() {
    live = false;
    next = null;
    owed = null;
    held.drop();
    setAlarm();
  }

  /** The timer for a planned time has gone off. */
  synchronized void ring(Instant time) {
    if (time.equals(alarmTime)) {
      alarmTime = null;
      fireWhatIsDue(readClock());
    }
  }

  /** Called about once a second, to mend what a lost timer, a clock jump or an outage has left. */
  synchronized void supervise() {
    if (!isFiring()) {
      return;
    }
    Instant now = readClock();
    Instant late = owed;
    if (late != null && !isWorthStarting(late, now)) {
      giveUpOwed();
    } else if (late != null && running == 0) {
      owed = null;
      start(late);
    }
    startHeld();
    if (next != null && next.isBefore(now.minus(CLOCK_TOLERANCE))) {
      fireWhatIsDue(now);
    }
    setAlarm();
  }

  /** Plans afresh where the clock was set back, rather than wait for it to come round again. */
  private Instant readClock() {
    Instant now = clock.instant();
    if (now.isBefore(lastSeen.minus(CLOCK_TOLERANCE))) {
      // A planned time runs only once, so an interval moves off the times that it has had.
      timetable = plan.config().timetable(plan.activatedAt().plusMillis(++clockSetbacks));
      next = timetable.next(now).orElse(null);
    }
    lastSeen = now;
    return now;
  }

  private void fireWhatIsDue(Instant now) {
    while (next != null && !next.isAfter(now)) {
      Instant planned = next;
      if (planned.isBefore(now.minus(HICCUP))) {
        tally.missed += timetable.count(planned, now);
        planned = timetable.latest(planned, now).orElse(planned);
      }
      next = timetable.next(planned).orElse(null);
      giveUpOwed();
      if (isWorthStarting(planned, now)) {
        tally.fired(planned, now);
        alarm.fired(Duration.between(planned, now));
        fire(planned);
      } else {
        tally.missed++;
      }
    }
    setAlarm();
  }

  private boolean isWorthStarting(Instant planned, Instant now) {
    return plan.config().catchUp() || planned.isAfter(now.minus(GRACE));
  }

  private void giveUpOwed() {
    if (owed != null) {
      tally.missed++;
      owed = null;
    }
  }

  private void fire(Instant planned) {
    if (plan.config().overlap() == ScheduleConfig.Overlap.PARALLEL
        || (running == 0 && held.size() == 0)) {
      start(planned);
    } else {
      held.hold(planned);
    }
  }

  private void startHeld() {
    if (skipsOverlaps()) {
      held.skipBefore(clock.instant().minus(HICCUP));
    }
    if (running == 0 && held.size() > 0) {
      start(held.takeOldest());
    }
  }

  private boolean skipsOverlaps() {
    return plan.config().overlap() == ScheduleConfig.Overlap.SKIP;
  }

  private void start(Instant planned) {
    running++;
    try {
      Plan.Attempt attempt = plan.start(planned);
      var unused =
          attempt
              .admitted()
              .whenComplete(
                  (stored, failure) -> {
                    if (failure != null) {
                      refused(planned, failure);
                    } else if (stored) {
                      admitted(attempt);
                    } else {
                      ended(Duration.ZERO);
                    }
                  });
    } catch (RuntimeException failure) {
      refused(planned, failure);
    }
  }

  private synchronized void admitted(Plan.Attempt attempt) {
    tally.started++;
    tally.error = null;
    var unused = attempt.ended().whenComplete((worked, failure) -> ended(worked));
  }

  private synchronized void ended(@Nullable Duration worked) {
    running--;
    if (skipsOverlaps()) {
      held.skipUnlessBrief(worked);
    }
    startHeld();
  }

  /** Trying again is safe even where the run was stored after all: its planned time is unique. */
  private synchronized void refused(Instant planned, Throwable failure) {
    running--;
    if (isFiring() && (tally.lastFiring == null || !planned.isBefore(tally.lastFiring))) {
      owed = planned;
    } else {
      tally.missed++;
    }
    report("could not start a run", failure);
  }

  private void setAlarm() {
    if (Objects.equals(alarmTime, next)) {
      return;
    }
    try {
      if (alarmTime != null) {
        alarmTime = null;
        alarm.cancel();
      }
      if (next != null) {
        alarm.set(next);
        alarmTime = next;
      }
    } catch (RuntimeException failure) {
      report("could not set its timer", failure);
    }
  }

  /** Logs an outage once, not ten times a second. */
  private void report(String what, Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    String reason = cause == null ? null : cause.getMessage();
    String error = "%s: %s".formatted(what, requireNonNullElse(reason, failure.toString()));
    if (tally.error == null) {
      LOG.warning("Schedule %s %s".formatted(key, error));
    }
    tally.error = "It " + error;
  }

  private boolean isFiring() {
    return live && plan.config().enabled();
  }

  /** Whether it has stopped and its last run has ended, so that it can be forgotten. */
  synchronized boolean isSpent() {
    return !live && running == 0;
  }

  /** Empty once it has stopped. */
  synchronized Optional<ScheduleStatus> status() {
    if (!live) {
      return Optional.empty();
    }
    return Optional.of(
        new ScheduleStatus(
            key.workflowId(),
            key.nodeId(),
            !plan.config().enabled() ? "disabled" : next == null ? "never" : "scheduled",
            ConfigBinder.nameOf(plan.config().overlap()),
            next,
            tally.lastFiring,
            tally.latenessMs,
            tally.maxLatenessMs,
            tally.started,
            tally.skipped,
            tally.missed,
            running,
            held.size(),
            tally.error));
  }
}
