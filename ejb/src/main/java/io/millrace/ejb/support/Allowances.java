package io.millrace.ejb.support;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Lets each of many callers do something so many times at once, and again as time passes. */
public final class Allowances {
  private static final int SWEEP_ABOVE = 10_000;

  private final long refillNanos;
  private final long burstNanos;
  private final LongSupplier nanoTime;

  /** When each caller's allowance will be whole again. */
  private final Map<String, Long> wholeAt = new HashMap<>();

  public Allowances(int burst, Duration refill, LongSupplier nanoTime) {
    this.refillNanos = refill.toNanos();
    this.burstNanos = refillNanos * (burst - 1);
    this.nanoTime = nanoTime;
  }

  public static Allowances perSecond(int rate) {
    return new Allowances(rate, Duration.ofSeconds(1).dividedBy(rate), System::nanoTime);
  }

  /** Zero where the caller may go ahead. */
  public synchronized Duration waitFor(String caller) {
    return Duration.ofNanos(Math.max(0, debt(caller, nanoTime.getAsLong()) - burstNanos));
  }

  public synchronized void spend(String caller) {
    long now = nanoTime.getAsLong();
    if (wholeAt.size() > SWEEP_ABOVE) {
      wholeAt.values().removeIf(time -> time - now <= 0);
    }
    wholeAt.put(caller, now + debt(caller, now) + refillNanos);
  }

  public synchronized boolean trySpend(String caller) {
    boolean allowed = waitFor(caller).isZero();
    if (allowed) {
      spend(caller);
    }
    return allowed;
  }

  public synchronized void clear() {
    wholeAt.clear();
  }

  private long debt(String caller, long now) {
    return Math.max(0, wholeAt.getOrDefault(caller, now) - now);
  }
}
