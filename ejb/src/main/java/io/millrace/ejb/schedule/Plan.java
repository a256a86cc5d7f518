package io.millrace.ejb.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.nodes.schedule.ScheduleConfig;
import io.millrace.nodes.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletionStage;

/** A schedule trigger of a live workflow, and the way to start its runs. */
record Plan(ScheduleConfig config, Instant activatedAt, Starter starter) {
  /** Starts runs without waiting for the database. */
  interface Starter {
    Attempt start(Instant planned, JsonNode payload);
  }

  /**
   * A run on its way.
   *
   * @param admitted true once it is stored, false if its planned time already had a run
   * @param ended completes when an admitted run has ended, with the time from its first node to its
   *     last
   */
  record Attempt(CompletionStage<Boolean> admitted, CompletionStage<Duration> ended) {}

  Timetable timetable() {
    return config.timetable(activatedAt);
  }

  Attempt start(Instant planned) {
    return starter.start(planned, config.payloadAt(planned));
  }
}
