package io.millrace.system.recovery;

import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Sends numbered events from a thread of its own, and notes those that were accepted. */
final class Sender implements AutoCloseable {
  private static final long PAUSE_MILLIS = 40;

  private final Thread thread;
  private final AtomicInteger accepted = new AtomicInteger();
  private volatile boolean closed;

  /** {@code send} throws where an event was refused, or its answer lost. */
  Sender(AtomicLong numbers, Set<Long> acceptedNumbers, LongConsumer send) {
    thread =
        new Thread(
            () -> {
              while (!closed) {
                long number = numbers.incrementAndGet();
                try {
                  send.accept(number);
                  acceptedNumbers.add(number);
                  accepted.incrementAndGet();
                } catch (RuntimeException | AssertionError notAccepted) {
                  // Nothing is promised for this one, except that it runs at most once.
                }
                pause(PAUSE_MILLIS);
              }
            });
    thread.start();
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean isFlowing() {
    return accepted.get() > 0;
  }

  @Override
  public void close() throws InterruptedException {
    closed = true;
    thread.join();
  }
}
