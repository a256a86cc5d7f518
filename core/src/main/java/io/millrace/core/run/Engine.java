package io.millrace.core.run;

import io.millrace.core.journal.Journal;
import io.millrace.core.node.Services;
import java.time.Clock;

/** What all runs of a server share. */
public record Engine(
    Journal journal,
    StepRunner steps,
    RetryDriver retries,
    Services services,
    Clock clock,
    RunLimits limits) {

  public Engine with(Journal other) {
    return new Engine(other, steps, retries, services, clock, limits);
  }
}
