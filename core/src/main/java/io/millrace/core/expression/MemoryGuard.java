package io.millrace.core.expression;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.ListenerNotFoundException;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.management.ExecutionListener;
import org.jspecify.annotations.Nullable;

/**
 * Stops a script before it fills the heap. Allocation alone proves nothing, since honest work on a
 * long list makes gigabytes of garbage. So after each garbage collection the guard looks at what
 * has survived, and if that is too much, stops the script that has allocated most.
 *
 * <p>News of a collection comes on another thread, and a script that takes large blocks can fill
 * the heap before it does. So code that can repeat also looks for itself, between its statements.
 */
final class MemoryGuard implements AutoCloseable {
  /** The name of a source that has a loop or a function. No other pays for being paced. */
  static final String REPEATING_SOURCE = "repeating code";

  private static final double SUSPICIOUS_SHARE = 0.7;
  private static final double TOO_FULL_SHARE = 0.6;

  /** A script that has allocated less than this is not to blame. */
  private static final long BLAMELESS_BYTES = Runtime.getRuntime().maxMemory() / 16;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final ThreadLocal<@Nullable Evaluation> ON_THIS_THREAD = new ThreadLocal<>();

  private final Set<Evaluation> running = ConcurrentHashMap.newKeySet();
  private final NotificationListener afterCollection = (notification, handback) -> check();

  /** Only pools of long-lived objects support a usage threshold. */
  private final List<MemoryPoolMXBean> survivors =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .toList();

  private final List<NotificationEmitter> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .map(NotificationEmitter.class::cast)
          .toList();

  MemoryGuard(Engine engine) {
    ExecutionListener.newBuilder()
        .statements(true)
        .roots(true)
        .sourceFilter(source -> source.getName().equals(REPEATING_SOURCE))
        .onEnter(statement -> pace())
        .attach(engine);
    collectors.forEach(collector -> collector.addNotificationListener(afterCollection, null, null));
  }

  static long allocatedByThisThread() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  static long allocatedBy(long threadId) {
    return THREADS.getThreadAllocatedBytes(threadId);
  }

  void watch(Evaluation evaluation) {
    running.add(evaluation);
    ON_THIS_THREAD.set(evaluation);
  }

  void forget(Evaluation evaluation) {
    running.remove(evaluation);
    ON_THIS_THREAD.remove();
  }

  private void pace() {
    Evaluation evaluation = ON_THIS_THREAD.get();
    if (evaluation == null) {
      return;
    }
    if (evaluation.isDueForALook()) {
      check();
    }
    if (evaluation.isOutOfMemory()) {
      // Cancelling takes a moment, in which the script would go on allocating.
      throw new IllegalStateException("The script was stopped");
    }
  }

  private synchronized void check() {
    if (!isFullerThan(SUSPICIOUS_SHARE)) {
      return;
    }
    running.stream()
        .filter(evaluation -> evaluation.allocatedBytes() > BLAMELESS_BYTES)
        .max(Comparator.comparingLong(Evaluation::allocatedBytes))
        .filter(suspect -> !suspect.isStopped())
        .ifPresent(
            suspect -> {
              // Much of what has survived may have died since.
              System.gc();
              if (isFullerThan(TOO_FULL_SHARE)) {
                suspect.stopForMemory();
              }
            });
  }

  private boolean isFullerThan(double share) {
    for (MemoryPoolMXBean pool : survivors) {
      MemoryUsage usage = pool.getUsage();
      if (usage.getMax() > 0 && usage.getUsed() > share * usage.getMax()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    try {
      for (NotificationEmitter collector : collectors) {
        collector.removeNotificationListener(afterCollection);
      }
    } catch (ListenerNotFoundException closedTwice) {
      throw new IllegalStateException(closedTwice);
    }
  }
}
