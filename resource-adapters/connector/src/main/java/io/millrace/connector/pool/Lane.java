package io.millrace.connector.pool;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The queue of calls for one device. It serves them in order while the device answers. While it
 * does not, one call at a time tries, after a short pause, and the rest fail at once, so that a
 * dead device holds few threads.
 */
final class Lane {
  /** How long a call waits for the next try at a device that is down, and for that try's answer. */
  private static final long GRACE = MILLISECONDS.toNanos(200);

  private static final long PAUSE_AFTER_REFUSAL = MILLISECONDS.toNanos(50);
  private static final long LONGEST_PAUSE = MILLISECONDS.toNanos(1000);
  private static final int PATIENT_CALLS = 8;

  private final ReentrantLock lock = new ReentrantLock();
  private final List<Condition> queue = new ArrayList<>();
  private final int limit;
  private final long stallsAfter;

  private int active;
  private long lastProgress;
  private int failuresInARow;
  private long confirmedOutages;
  private long nextTry;
  private String fault = "";

  Lane(int limit, Duration stallsAfter) {
    this.limit = limit;
    this.stallsAfter = stallsAfter.toNanos();
  }

  /** Waits for this call's turn. One of the other methods must follow, unless this throws. */
  void enter(Duration timeLeft) throws InterruptedException {
    long deadline = System.nanoTime() + timeLeft.toNanos();
    Condition turn = lock.newCondition();
    lock.lockInterruptibly();
    try {
      queue.add(turn);
      awaitTurn(turn, deadline);
      if (active++ == 0) {
        lastProgress = System.nanoTime();
      }
    } finally {
      queue.remove(turn);
      wakeFirst();
      lock.unlock();
    }
  }

  void answered() {
    leave(() -> failuresInARow = 0);
  }

  /** The call ended without telling whether the device is there. */
  void abandoned() {
    leave(() -> {});
  }

  void unanswered(String reason) {
    leave(
        () -> {
          long now = System.nanoTime();
          long longest =
              now - lastProgress < PAUSE_AFTER_REFUSAL ? PAUSE_AFTER_REFUSAL : LONGEST_PAUSE;
          // One lost reply proves little, so those who wait get a second try before they fail.
          if (++failuresInARow > 1) {
            confirmedOutages++;
          }
          nextTry =
              now + Math.min(longest, MILLISECONDS.toNanos(10L << Math.min(failuresInARow, 8)));
          fault = reason;
          queue.forEach(Condition::signal);
        });
  }

  private void awaitTurn(Condition turn, long deadline) throws InterruptedException {
    long outagesSeen = confirmedOutages;
    while (outagesSeen == confirmedOutages) {
      long now = System.nanoTime();
      long wait = failuresInARow == 0 ? waitWhileUp(turn, now) : waitWhileDown(turn, now);
      if (wait <= 0) {
        return;
      }
      if (deadline - now <= 0) {
        throw Faults.noFreeLink();
      }
      turn.await(Math.min(wait, deadline - now), TimeUnit.NANOSECONDS);
    }
    throw Faults.unreachable("not tried, since it is down: " + fault);
  }

  private long waitWhileUp(Condition turn, long now) {
    if (active < limit) {
      return isFirst(turn) ? 0 : stallsAfter;
    }
    long untilStalled = lastProgress + stallsAfter - now;
    if (untilStalled <= 0 && queue.indexOf(turn) >= PATIENT_CALLS) {
      throw Faults.unreachable("the device is not answering, and other runs already wait for it");
    }
    return untilStalled > 0 ? untilStalled : stallsAfter;
  }

  private long waitWhileDown(Condition turn, long now) {
    long wait = active == 0 ? nextTry - now : lastProgress + GRACE - now;
    if (active == 0 ? wait > GRACE : wait <= 0) {
      throw Faults.unreachable("not tried, since it is down: " + fault);
    }
    return wait > 0 || isFirst(turn) ? wait : GRACE;
  }

  private boolean isFirst(Condition turn) {
    return queue.get(0).equals(turn);
  }

  private void leave(Runnable note) {
    lock.lock();
    try {
      note.run();
      active--;
      lastProgress = System.nanoTime();
      wakeFirst();
    } finally {
      lock.unlock();
    }
  }

  private void wakeFirst() {
    if (!queue.isEmpty() && active < limit) {
      queue.get(0).signal();
    }
  }
}
