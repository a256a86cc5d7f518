package io.millrace.ejb.engine;

import io.millrace.core.run.RetryDriver;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.faulttolerance.Retry;

/**
 * Drives retries with MicroProfile Fault Tolerance. Its annotation is static and a node's policy is
 * data, so the engine counts the attempts and does the waiting.
 */
@ApplicationScoped
public class FaultTolerantRetries implements RetryDriver {
  // Payara refuses a maxDuration of 0, which the specification has for "none".
  @Override
  @Retry(
      maxRetries = -1,
      delay = 0,
      jitter = 0,
      maxDuration = 365,
      durationUnit = ChronoUnit.DAYS,
      retryOn = RetryDriver.AnotherAttempt.class)
  public void drive(Runnable attempt) {
    attempt.run();
  }
}
