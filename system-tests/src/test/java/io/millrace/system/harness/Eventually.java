package io.millrace.system.harness;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits for conditions, with limits that a slow and busy machine still meets. */
public final class Eventually {
  private static final Duration LIMIT = Duration.ofSeconds(90);

  private Eventually() {}

  /** Repeats assertions until they pass. */
  public static void eventually(ThrowingRunnable assertions) {
    within(LIMIT).untilAsserted(assertions);
  }

  /** Repeats a probe until its value fits, and gives that value. */
  public static <T> T eventually(Callable<T> probe, Predicate<? super T> fits) {
    return within(LIMIT).until(probe, fits);
  }

  public static ConditionFactory within(Duration limit) {
    return Awaitility.await()
        .atMost(limit)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .pollInSameThread()
        .dontCatchUncaughtExceptions();
  }
}
