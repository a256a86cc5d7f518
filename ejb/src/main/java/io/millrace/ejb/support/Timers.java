package io.millrace.ejb.support;

import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.Singleton;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs tasks on non-persistent, single-action EJB timers, outside any transaction. */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Timers {
  private static final Logger LOG = Logger.getLogger(Timers.class.getName());

  private record Pending(Runnable task, AtomicReference<Timer> timer) {}

  private final Map<Long, Pending> pending = new ConcurrentHashMap<>();
  private final AtomicLong keys = new AtomicLong();
  private volatile boolean stopped;

  @Resource private TimerService service;

  /** Returns a key for {@link #cancel}. A time that has passed means now. */
  public long at(Instant time, Runnable task) {
    long key = keys.incrementAndGet();
    if (!stopped) {
      Pending entry = new Pending(task, new AtomicReference<>());
      pending.put(key, entry);
      long delay = Math.max(0, time.toEpochMilli() - System.currentTimeMillis());
      entry.timer().set(service.createSingleActionTimer(delay, new TimerConfig(key, false)));
    }
    return key;
  }

  /** Runs a task again and again, with a pause after each time, until the application stops. */
  public void every(Duration pause, Runnable task) {
    at(
        Instant.now().plus(pause),
        () -> {
          try {
            task.run();
          } finally {
            every(pause, task);
          }
        });
  }

  public void cancel(long key) {
    Pending entry = pending.remove(key);
    Timer timer = entry == null ? null : entry.timer().get();
    try {
      if (timer != null) {
        timer.cancel();
      }
    } catch (NoSuchObjectLocalException alreadyFired) {
      LOG.log(Level.FINEST, "A timer fired as it was cancelled", alreadyFired);
    }
  }

  public void stop() {
    stopped = true;
    pending.keySet().forEach(this::cancel);
  }

  @Timeout
  void fire(Timer timer) {
    try {
      Pending entry = pending.remove((Long) timer.getInfo());
      if (entry != null) {
        entry.task().run();
      }
    } catch (NoSuchObjectLocalException cancelled) {
      LOG.log(Level.FINEST, "A timer was cancelled as it fired", cancelled);
    } catch (RuntimeException e) {
      // Thrown on, it would have the container deliver the timer again.
      LOG.log(Database.isAway(e) ? Level.FINE : Level.WARNING, "A timed task failed", e);
    }
  }
}
