package io.millrace.ejb.monitoring;

/**
 * Tells whether a counter still moves. It counts looks and not time: a machine that is busy, frozen
 * or asleep holds up the looks as much as the counter.
 */
final class Pulse {
  static final int PATIENCE = 60;

  private long lastCount;
  private int looksWithoutChange;

  /** Until the counter has first moved, what drives it is taken to be starting. */
  synchronized void observe(long count) {
    boolean still = count == lastCount && count > 0;
    looksWithoutChange = still ? Math.min(PATIENCE, looksWithoutChange + 1) : 0;
    lastCount = count;
  }

  synchronized boolean isBeating() {
    return looksWithoutChange < PATIENCE;
  }
}
