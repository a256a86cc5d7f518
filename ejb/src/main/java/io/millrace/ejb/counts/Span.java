package io.millrace.ejb.counts;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;

/** How far the dashboard looks back, in equal steps of which the last is under way. */
public enum Span {
  @JsonProperty("hour")
  HOUR(60, 60, Slot.SHORT),
  @JsonProperty("day")
  DAY(48, 30 * 60, Slot.MEDIUM),
  @JsonProperty("week")
  WEEK(28, 6 * 60 * 60, Slot.LONG),
  @JsonProperty("month")
  MONTH(30, 24 * 60 * 60, Slot.LONG);

  final int steps;
  final int stepSeconds;
  final Slot slot;

  Span(int steps, int stepSeconds, Slot slot) {
    this.steps = steps;
    this.stepSeconds = stepSeconds;
    this.slot = slot;
  }

  long firstSecond(Instant now) {
    return (now.getEpochSecond() / stepSeconds - steps + 1) * stepSeconds;
  }
}
