package io.millrace.modbus;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The units that still owe a reply. A serial frame has no transaction id, so a late reply would
 * pass for the next one. This outlives a link, since the line behind it does.
 */
final class LateReplies {
  private record Debtor(String endpoint, int unit) {}

  private final Map<Debtor, Long> dueUntil = new ConcurrentHashMap<>();

  void expect(String endpoint, int unit, int withinMs) {
    dueUntil.put(
        new Debtor(endpoint, unit), System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(withinMs));
  }

  /** How much longer a late reply of this unit may come. */
  int millisLeft(String endpoint, int unit) {
    Long until = dueUntil.get(new Debtor(endpoint, unit));
    return until == null
        ? 0
        : (int) Math.max(0, TimeUnit.NANOSECONDS.toMillis(until - System.nanoTime()));
  }
}
