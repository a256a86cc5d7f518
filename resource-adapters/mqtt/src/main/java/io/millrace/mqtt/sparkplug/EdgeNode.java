package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Link;
import io.millrace.connector.LinkContext;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.nodes.mqtt.EdgeStore;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An edge node across its sessions. From the first publish on, a keeper thread connects it, answers
 * hosts and forwards what is stored. The link itself stays alive, so that it can store.
 */
public final class EdgeNode implements Link, EdgeStore.Forwarder {
  private static final long SHORTEST_PAUSE_MS = 200;
  private static final long LONGEST_PAUSE_MS = 3200;

  private final SparkplugConfig config;
  private final LinkContext context;
  private final EdgeStore store;
  private final AtomicBoolean started = new AtomicBoolean();
  private final Semaphore news = new Semaphore(0);
  private volatile boolean closed;

  /**
   * Guards all below, and keeps messages in the order of their numbers. Fair, so that a replay lets
   * publishers in.
   */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Condition roundEnded = lock.newCondition();
  private final Outbox outbox;
  private @Nullable EdgeSession session;
  private long rounds;
  private NodeFailure fault = offline("not connected yet");

  EdgeNode(SparkplugConfig config, LinkContext context) {
    this.config = config;
    this.context = context;
    this.store = context.service(EdgeStore.class);
    this.outbox = new Outbox(new Backlog(store, context.connectionId(), config));
  }

  @Override
  public void start() {
    if (started.compareAndSet(false, true)) {
      context.executor().execute(this::keep);
    }
  }

  /** Returns whether the broker has the metrics. If not, they are stored. */
  boolean publish(String deviceId, JsonNode metrics, Duration timeLeft) throws IOException {
    start();
    try {
      lock.lockInterruptibly();
      try {
        if (ready() == null && (rounds == 0 || !config.storeAndForward())) {
          awaitRound(timeLeft);
        }
        return sendOrStore(new Sample(deviceId, System.currentTimeMillis(), metrics));
      } finally {
        lock.unlock();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for the broker");
    }
  }

  JsonNode status() {
    lock.lock();
    try {
      return Json.object().put("online", ready() != null).put("storedMessages", outbox.waiting());
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean isAlive() {
    return !closed;
  }

  @Override
  public void close() {
    closed = true;
    news.release();
    lock.lock();
    try {
      endSession();
      roundEnded.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private boolean sendOrStore(Sample sample) throws IOException {
    if (closed) {
      throw offline("its configuration changed, or the server is stopping");
    }
    EdgeSession ready = ready();
    if (ready == null && !config.storeAndForward()) {
      throw fault;
    }
    if (ready != null && outbox.waiting() == 0) {
      try {
        outbox.send(ready, sample);
        return true;
      } catch (IOException lost) {
        if (!config.storeAndForward()) {
          throw lost;
        }
      }
    }
    outbox.store(sample);
    return false;
  }

  private @Nullable EdgeSession ready() {
    return session != null && session.maySend() ? session : null;
  }

  private void awaitRound(Duration timeLeft) throws InterruptedException {
    long seen = rounds;
    news.release();
    for (long nanos = timeLeft.toNanos(); rounds == seen && !closed && nanos > 0; ) {
      nanos = roundEnded.awaitNanos(nanos);
    }
  }

  private void keep() {
    try {
      for (long pause = SHORTEST_PAUSE_MS; !closed; ) {
        boolean busy = false;
        try {
          connectIfNeeded();
          busy = serve();
          pause = SHORTEST_PAUSE_MS;
        } catch (IOException | RuntimeException failed) {
          report(
              failed instanceof NodeFailure known
                  ? known
                  : offline(
                      "no link to %s: %s"
                          .formatted(config.endpoint().address(), failed.getMessage())));
          pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
        }
        if (!busy && news.tryAcquire(pause, TimeUnit.MILLISECONDS)) {
          news.drainPermits();
        }
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  /** Connects without the lock, so that publishers can store meanwhile. */
  private void connectIfNeeded() throws IOException, InterruptedException {
    lock.lock();
    try {
      if (closed || (session != null && !session.isOver())) {
        return;
      }
      endSession();
    } finally {
      lock.unlock();
    }
    int bdSeq =
        (store.lastBdSeq(context.connectionId()).orElse(-1) + 1) % EdgeSession.SEQUENCE_SIZE;
    EdgeSession opened = new EdgeSession(config, bdSeq);
    boolean adopted = false;
    try {
      opened.connect(news::release);
      adopted = adopt(opened, bdSeq);
    } finally {
      if (!adopted) {
        opened.end();
      }
    }
  }

  /** The number is saved before any birth carries it, and a failed attempt does not use one up. */
  private boolean adopt(EdgeSession opened, int bdSeq) {
    lock.lock();
    try {
      if (closed) {
        return false;
      }
      store.saveBdSeq(context.connectionId(), bdSeq);
      session = opened;
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** Returns whether more is to be forwarded at once. */
  private boolean serve() throws IOException {
    lock.lock();
    try {
      EdgeSession ready = ready();
      if (ready == null) {
        boolean waits = session != null && !session.isOver();
        report(
            offline(
                waits
                    ? "waiting for the primary host '%s' to come online"
                        .formatted(config.primaryHostId())
                    : "the session has ended"));
        return false;
      }
      outbox.forward(ready);
      context.reportUp();
      endRound();
      return outbox.waiting() > 0;
    } finally {
      lock.unlock();
    }
  }

  private void report(NodeFailure failure) {
    lock.lock();
    try {
      fault = failure;
      context.reportDown(failure.failure().message());
      endRound();
    } finally {
      lock.unlock();
    }
  }

  private void endRound() {
    rounds++;
    roundEnded.signalAll();
  }

  private void endSession() {
    if (session != null) {
      session.end();
      session = null;
    }
  }

  private static NodeFailure offline(String reason) {
    return new NodeFailure(ErrorCode.NETWORK_ERROR, reason).certain();
  }
}
