package io.millrace.core.run;

import java.util.List;
import java.util.function.IntConsumer;

/** Runs a row of steps as one job, on the calling thread. */
public interface StepRunner {
  /**
   * Calls {@code step} with each position in turn. What a step throws ends the job, and is thrown
   * on. A step may run another job.
   */
  void run(String jobName, List<String> stepNames, IntConsumer step);
}
