package io.millrace.connector.pool;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Feed;
import io.millrace.connector.Link;
import io.millrace.connector.Subscription;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A resident link. It keeps one pooled connection borrowed, connected and subscribed. */
final class Session {
  private static final Logger LOG = Logger.getLogger(Session.class.getName());
  private static final long SHORTEST_PAUSE_MS = 200;
  private static final long LONGEST_PAUSE_MS = 3200;

  private final Record config;
  private final Supplier<LinkHandle> borrow;
  private final Function<LinkHandle, Link> connect;
  private final Executor executor;
  private final HealthMeter health;
  private final Map<Feed<Record, Link>, SharedFeed> feeds = new ConcurrentHashMap<>();
  private final ReentrantLock connecting = new ReentrantLock();
  private final AtomicBoolean kept = new AtomicBoolean();
  private final Semaphore wakeUp = new Semaphore(0);
  private final AtomicLong failedAttempts = new AtomicLong();
  private @Nullable NodeFailure lastFailure;
  private volatile @Nullable LinkHandle handle;
  private volatile boolean closed;

  Session(
      Record config,
      Supplier<LinkHandle> borrow,
      Function<LinkHandle, Link> connect,
      Executor executor,
      HealthMeter health) {
    this.config = config;
    this.borrow = borrow;
    this.connect = connect;
    this.executor = executor;
    this.health = health;
  }

  /** The link, connected now if need be. */
  Link link() throws InterruptedException {
    keep();
    long failuresSeen = failedAttempts.get();
    connecting.lockInterruptibly();
    try {
      return usableOrNew(failuresSeen);
    } finally {
      connecting.unlock();
      if (closed) {
        release();
      }
    }
  }

  Subscription subscribe(Feed<Record, Link> feed, Consumer<JsonNode> listener) {
    SharedFeed shared =
        feeds.compute(
            feed,
            (key, known) -> {
              SharedFeed joined = known == null ? new SharedFeed() : known;
              joined.listeners.add(listener);
              return joined;
            });
    keep();
    wakeUp.release();
    return () -> {
      shared.listeners.remove(listener);
      wakeUp.release();
    };
  }

  /** Does not wait for an attempt to connect: that one closes its own link when it ends. */
  void close() {
    closed = true;
    feeds.values().forEach(shared -> shared.listeners.clear());
    wakeUp.release();
    LinkHandle held = handle;
    if (held != null) {
      held.discard();
    }
    release();
  }

  private Link usableOrNew(long failuresSeen) {
    if (closed) {
      throw Faults.retired();
    }
    LinkHandle held = handle == null ? borrow.get() : handle;
    handle = held;
    Link usable = held.usable();
    if (usable != null) {
      return usable;
    }
    // Those who waited for an attempt share its failure, rather than each making one more.
    if (lastFailure != null && failuresSeen != failedAttempts.get()) {
      throw lastFailure;
    }
    try {
      Link opened = connect.apply(held);
      health.set(Health.State.UP);
      return opened;
    } catch (NodeFailure failure) {
      lastFailure = failure;
      failedAttempts.incrementAndGet();
      throw failure;
    }
  }

  private void release() {
    if (connecting.tryLock()) {
      try {
        LinkHandle held = handle;
        if (held != null) {
          held.discard();
          held.close();
        }
      } finally {
        connecting.unlock();
      }
    }
  }

  private void keep() {
    if (kept.compareAndSet(false, true)) {
      executor.execute(this::keepConnected);
    }
  }

  private void keepConnected() {
    try {
      for (long pause = SHORTEST_PAUSE_MS; !closed; ) {
        pause = mend() ? SHORTEST_PAUSE_MS : Math.min(2 * pause, LONGEST_PAUSE_MS);
        if (wakeUp.tryAcquire(pause, TimeUnit.MILLISECONDS)) {
          wakeUp.drainPermits();
        }
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } finally {
      feeds.values().forEach(SharedFeed::stop);
    }
  }

  /** Whether the link is up with all its feeds. Only the keeper starts and stops those. */
  private boolean mend() throws InterruptedException {
    Link link;
    try {
      link = link();
    } catch (RuntimeException failed) {
      health.set(Health.State.DOWN);
      health.noteError(Faults.reason(failed));
      return false;
    }
    boolean whole = true;
    for (var entry : feeds.entrySet()) {
      if (feeds.computeIfPresent(
              entry.getKey(), (key, shared) -> shared.listeners.isEmpty() ? null : shared)
          == null) {
        entry.getValue().stop();
      } else {
        whole &= entry.getValue().runOn(link, entry.getKey());
      }
    }
    return whole;
  }

  private final class SharedFeed {
    final List<Consumer<JsonNode>> listeners = new CopyOnWriteArrayList<>();
    private @Nullable Link runsOn;
    private @Nullable AutoCloseable running;

    boolean runOn(Link link, Feed<Record, Link> feed) {
      if (!link.equals(runsOn)) {
        stop();
        try {
          running = feed.start(link, config, this::deliver);
          runsOn = link;
        } catch (IOException | RuntimeException failed) {
          health.noteError("cannot subscribe: " + Faults.reason(failed));
          return false;
        }
      }
      return true;
    }

    void stop() {
      Wire.closeQuietly(running);
      running = null;
      runsOn = null;
    }

    private void deliver(JsonNode event) {
      for (Consumer<JsonNode> listener : listeners) {
        try {
          listener.accept(event);
        } catch (RuntimeException e) {
          LOG.log(Level.WARNING, "A subscriber did not take an event", e);
          health.noteError("an event was not taken: " + Faults.reason(e));
        }
      }
    }
  }
}
