package io.millrace.ejb.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.nodes.schedule.ScheduleConfig;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final Instant START = Instant.parse("2027-01-08T05:00:00Z");
  private static final String FAST = "'interval': 100, 'intervalUnit': 'milliseconds'";
  private static final String AT_SIX = "'scheduleType': 'cron', 'cronExpression': '0 0 6 * * *'";
  private static final long HOUR = 3_600_000;

  private Instant now = START;
  private final FakeAlarm alarm = new FakeAlarm();
  private final FakeRuns runs = new FakeRuns();
  private Schedule schedule;

  private static final class FakeAlarm implements Alarm {
    Instant time;
    int timesSet;
    boolean broken;

    @Override
    public void set(Instant at) {
      if (broken) {
        throw new IllegalStateException("no timer service");
      }
      assertThat(time).as("the timer that is still set").isNull();
      time = at;
      timesSet++;
    }

    @Override
    public void cancel() {
      time = null;
    }
  }

  /** Stores each planned time once, as the database does. */
  private static final class FakeRuns implements Plan.Starter {
    final List<Long> stored = new ArrayList<>();
    final Deque<CompletableFuture<Duration>> unfinished = new ArrayDeque<>();
    boolean slow;
    boolean databaseAway;
    boolean backlogFull;

    @Override
    public Plan.Attempt start(Instant planned, JsonNode payload) {
      assertThat(payload.at("/_metadata/scheduled_time").asText()).isEqualTo(planned.toString());
      if (backlogFull) {
        throw new IllegalStateException("The backlog is full");
      }
      CompletableFuture<Duration> ended = new CompletableFuture<>();
      if (databaseAway) {
        return new Plan.Attempt(
            CompletableFuture.failedFuture(new IllegalStateException("No database")), ended);
      }
      long offset = Duration.between(START, planned).toMillis();
      boolean isNew = !stored.contains(offset);
      if (isNew) {
        stored.add(offset);
        if (slow) {
          unfinished.add(ended);
        } else {
          ended.complete(Duration.ZERO);
        }
      }
      return new Plan.Attempt(CompletableFuture.completedFuture(isNew), ended);
    }

    void finishOne() {
      finishOneAfterWorking(250);
    }

    void finishOneAfterWorking(long millis) {
      unfinished.remove().complete(Duration.ofMillis(millis));
    }
  }

  private Plan plan(String fields, Instant activatedAt) {
    JsonNode data = Json.parse(("{" + fields + "}").replace('\'', '"'));
    return new Plan(ConfigBinder.bind(ScheduleConfig.class, data), activatedAt, runs);
  }

  /** Starts a server on which the workflow has been active since {@link #START}. */
  private void boot(String fields) {
    alarm.cancel();
    Plan plan = plan(fields, START);
    schedule = new Schedule(new ScheduleKey(1, "tick"), plan, () -> now, alarm);
    schedule.follow(plan);
  }

  /** Lets time pass, with each timer 7 ms late. */
  private void pass(long millis) {
    Instant end = now.plusMillis(millis);
    while (alarm.time != null && !alarm.time.plusMillis(7).isAfter(end)) {
      now = alarm.time.plusMillis(7);
      ring();
    }
    now = end;
  }

  private void ring() {
    Instant time = alarm.time;
    alarm.time = null;
    schedule.ring(time);
  }

  private ScheduleStatus status() {
    return schedule.status().orElseThrow();
  }

  @Test
  void aNewLeadMakesUpTheFiringThatFellIntoTheGapAndNoOlderOne() {
    now = START.plusMillis(HOUR + 8000);
    boot(AT_SIX);
    schedule.makeUp(Duration.ofSeconds(5));
    assertThat(runs.stored).isEmpty();

    schedule.makeUp(Duration.ofSeconds(20));
    assertThat(runs.stored).containsExactly(HOUR);

    boot(AT_SIX);
    schedule.makeUp(Duration.ofSeconds(20));
    assertThat(status().started()).as("by a lead after that one").isZero();
  }

  @Test
  void lateTimersDoNotAddUp() {
    boot(FAST);
    pass(100_050);
    assertThat(runs.stored)
        .isEqualTo(LongStream.rangeClosed(1, 1000).map(n -> n * 100).boxed().toList());
    assertThat(status())
        .isEqualTo(
            new ScheduleStatus(
                1,
                "tick",
                "scheduled",
                "skip",
                START.plusMillis(100_100),
                START.plusSeconds(100),
                7,
                7,
                1000,
                0,
                0,
                0,
                0,
                null));
  }

  @Test
  void skipCountsWhatAnUnfinishedRunKeepsFromStarting() {
    runs.slow = true;
    boot(FAST);
    pass(350);
    runs.finishOne();
    pass(100);
    assertThat(runs.stored).containsExactly(100L, 400L);
    assertThat(status().skipped()).isEqualTo(2);
  }

  @Test
  void skipStartsTheFiringsThatABriefRunsSlowCommitHeldUp() {
    runs.slow = true;
    boot(FAST);
    pass(350);
    runs.finishOneAfterWorking(49);
    assertThat(runs.stored).containsExactly(100L, 200L);
    assertThat(status().skipped()).isZero();

    runs.finishOneAfterWorking(50);
    assertThat(runs.stored).containsExactly(100L, 200L);
    assertThat(status().skipped()).isEqualTo(1);
  }

  @Test
  void skipHoldsNoFiringForLongerThanAHiccup() {
    runs.slow = true;
    boot(FAST);
    pass(5050);
    schedule.supervise();
    assertThat(status().skipped()).isEqualTo(29);
    assertThat(status().queued()).isEqualTo(20);

    pass(100);
    runs.finishOneAfterWorking(1);
    assertThat(runs.stored).containsExactly(100L, 3200L);
  }

  @Test
  void skipStartsNothingAfterARunWhoseEndIsUnknown() {
    runs.slow = true;
    boot(FAST);
    pass(350);
    runs.unfinished.remove().completeExceptionally(new IllegalStateException("lost"));
    assertThat(runs.stored).containsExactly(100L);
    assertThat(status().skipped()).isEqualTo(2);
  }

  @Test
  void queueRunsEachFiringInTurn() {
    runs.slow = true;
    boot(FAST + ", 'overlap': 'queue'");
    pass(350);
    assertThat(status().queued()).isEqualTo(2);
    runs.finishOne();
    assertThat(runs.stored).containsExactly(100L, 200L);
    runs.unfinished.remove().completeExceptionally(new IllegalStateException("lost"));
    assertThat(runs.stored).containsExactly(100L, 200L, 300L);
  }

  @Test
  void aFullQueueSkipsAndAPauseEmptiesIt() {
    runs.slow = true;
    boot(FAST + ", 'overlap': 'queue'");
    pass(100L * (1 + HeldFirings.MOST + 5) + 50);
    assertThat(status().queued()).isEqualTo(HeldFirings.MOST);
    assertThat(status().skipped()).isEqualTo(5);
    schedule.stop();
    assertThat(schedule.isSpent()).isFalse();
    runs.finishOne();
    assertThat(runs.stored).containsExactly(100L);
    assertThat(schedule.isSpent()).isTrue();
    assertThat(alarm.time).isNull();
  }

  @Test
  void parallelStartsEveryFiring() {
    runs.slow = true;
    boot(FAST + ", 'overlap': 'parallel'");
    pass(350);
    assertThat(runs.stored).containsExactly(100L, 200L, 300L);
    assertThat(status().running()).isEqualTo(3);
  }

  @Test
  void aRunFromBeforeAPauseStillCountsAsOverlap() {
    runs.slow = true;
    boot(FAST);
    pass(150);
    schedule.stop();
    schedule.follow(plan(FAST, now));
    pass(150);
    runs.finishOne();
    assertThat(runs.stored).containsExactly(100L);
    assertThat(status().skipped()).isEqualTo(1);
  }

  @Test
  void hearingOfTheSamePlanAgainLeavesTheTimerAlone() {
    boot(FAST);
    now = now.plusMillis(103);
    schedule.follow(plan(FAST, START));
    assertThat(alarm.timesSet).isEqualTo(1);
    ring();
    assertThat(runs.stored).containsExactly(100L);
  }

  @Test
  void aTimerOfTheOldPlanDoesNothing() {
    boot(FAST);
    schedule.follow(plan("'interval': 1", START));
    now = START.plusMillis(100);
    schedule.ring(now);
    pass(1000);
    assertThat(runs.stored).containsExactly(1000L);
  }

  @Test
  void aTimerThatIsEarlyIsSetAgain() {
    boot(FAST);
    now = now.plusMillis(98);
    ring();
    assertThat(runs.stored).isEmpty();
    pass(10);
    assertThat(runs.stored).containsExactly(100L);
  }

  @Test
  void aDisabledScheduleAndAnImpossibleDateSetNoTimer() {
    boot(FAST + ", 'enabled': false, 'catchUp': true");
    schedule.supervise();
    assertThat(status().state()).isEqualTo("disabled");
    boot("'scheduleType': 'cron', 'cronExpression': '0 0 6 31 11 *', 'catchUp': true");
    schedule.supervise();
    assertThat(status().state()).isEqualTo("never");
    assertThat(alarm.timesSet).isZero();
  }

  @Test
  void aHiccupLosesNoFiring() {
    runs.slow = true;
    boot(FAST);
    now = now.plusMillis(450);
    ring();
    while (!runs.unfinished.isEmpty()) {
      assertThat(status().running()).isEqualTo(1);
      runs.finishOneAfterWorking(1);
    }
    assertThat(runs.stored).containsExactly(100L, 200L, 300L, 400L);
    assertThat(status().maxLatenessMs()).isEqualTo(350);
  }

  @Test
  void aClockSetForwardStartsOneRunAndNoFlood() {
    boot(FAST);
    now = now.plusMillis(HOUR + 30);
    schedule.supervise();
    pass(100);
    assertThat(runs.stored).containsExactly(HOUR, HOUR + 100);
    assertThat(status().missed()).isEqualTo(35_999);
  }

  @Test
  void aDailyTimeThatTheClockJumpedFarPastIsMissed() {
    boot(AT_SIX);
    now = now.plusMillis(3 * HOUR);
    schedule.supervise();
    assertThat(runs.stored).isEmpty();
    assertThat(status().missed()).isEqualTo(1);
    assertThat(alarm.time).isEqualTo(START.plusMillis(25 * HOUR));
  }

  @Test
  void anIntervalGoesOnWhenTheClockIsSetBack() {
    boot(FAST);
    pass(5050);
    runs.stored.removeIf(time -> time > 300);
    now = START.plusMillis(50);
    schedule.supervise();
    pass(200);
    assertThat(runs.stored).containsExactly(100L, 200L, 300L, 101L, 201L);
  }

  @Test
  void aDailyTimeRunsOnceWhenTheClockIsSetBackOverIt() {
    boot(AT_SIX);
    pass(HOUR + 1000);
    now = START;
    schedule.supervise();
    pass(26 * HOUR);
    assertThat(runs.stored).containsExactly(HOUR, 25 * HOUR);
    assertThat(status().started()).isEqualTo(2);
  }

  @Test
  void goesOnAfterAnOutageAndAFullBacklog() {
    boot(FAST);
    runs.databaseAway = true;
    pass(250);
    assertThat(status().error()).isEqualTo("It could not start a run: No database");
    runs.backlogFull = true;
    pass(100);
    assertThat(status().error()).isEqualTo("It could not start a run: The backlog is full");
    runs.databaseAway = false;
    runs.backlogFull = false;
    pass(100);
    assertThat(runs.stored).containsExactly(400L);
    assertThat(status().missed()).isEqualTo(3);
    assertThat(status().error()).isNull();
  }

  @Test
  void aDailyRunOutlastsAShortOutageOnly() {
    boot(AT_SIX);
    for (long outage : List.of(30_000L, 90_000L)) {
      runs.databaseAway = true;
      pass(Duration.between(now, alarm.time).toMillis() + outage);
      schedule.supervise();
      runs.databaseAway = false;
      schedule.supervise();
    }
    assertThat(runs.stored).containsExactly(HOUR);
    assertThat(status().missed()).isEqualTo(1);
  }

  @Test
  void goesOnAfterATimerCouldNotBeSet() {
    alarm.broken = true;
    boot(FAST);
    assertThat(status().error()).contains("no timer service");
    alarm.broken = false;
    schedule.supervise();
    pass(150);
    assertThat(runs.stored).containsExactly(100L);
  }

  @Test
  void whatWasMissedWhileDownIsNotMadeUpAndTheRhythmStays() {
    now = START.plusMillis(HOUR + 30);
    boot("'interval': 7, 'intervalUnit': 'minutes'");
    schedule.supervise();
    assertThat(runs.stored).isEmpty();
    assertThat(alarm.time).isEqualTo(START.plus(Duration.ofMinutes(63)));
  }

  @Test
  void catchUpMakesUpTheLatestFiringOnce() {
    now = START.plusMillis(60 * HOUR);
    for (int restarts = 0; restarts < 2; restarts++) {
      boot(AT_SIX + ", 'catchUp': true");
      runs.databaseAway = true;
      schedule.supervise();
      runs.databaseAway = false;
      schedule.supervise();
    }
    assertThat(runs.stored).containsExactly(49 * HOUR);
  }

  @Test
  void catchUpMakesUpNothingFromBeforeTheActivation() {
    boot(AT_SIX + ", 'catchUp': true");
    schedule.supervise();
    assertThat(runs.stored).isEmpty();
  }
}
