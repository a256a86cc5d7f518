package io.millrace.core.workflow;

import java.time.Duration;

/** Waits that grow from one retry to the next. */
public record Backoff(long initialMs, long maxMs, double multiplier, double jitter) {

  /**
   * The wait before a retry, never longer than the maximum.
   *
   * @param earlierRetries 0 for the first retry
   * @param chance a random number from -1 to 1
   */
  public Duration waitAfter(int earlierRetries, double chance) {
    double grown = Math.min((double) maxMs, initialMs * Math.pow(multiplier, earlierRetries));
    return Duration.ofMillis(Math.min(maxMs, Math.round(grown * (1 + jitter * chance))));
  }
}
