package io.millrace.connector.pool;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.BadReplyException;
import io.millrace.connector.Endpoint;
import io.millrace.connector.Feed;
import io.millrace.connector.Link;
import io.millrace.connector.LinkContext;
import io.millrace.connector.Subscription;
import io.millrace.connector.profile.Device;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Services;
import jakarta.resource.spi.ConnectionManager;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that an adapter keeps for one device: its queues, its health and its way to a link. */
final class Station {
  /** Borrows from the container's pool, through its {@link ConnectionManager}. */
  interface Pool {
    LinkHandle borrow(LinkRequest request);
  }

  private final Device device;
  private final Endpoint endpoint;
  private final LinkRequest request;
  private final Pool pool;
  private final Executor executor;
  private final Services services;
  private final HealthMeter health = new HealthMeter();
  private final Map<String, Lane> lanes = new ConcurrentHashMap<>();
  private final @Nullable Session session;

  Station(
      Device device,
      Function<String, Gate> gates,
      Pool pool,
      Executor executor,
      Services services) {
    this.device = device;
    this.endpoint = device.protocol().endpoint(device.config());
    this.pool = pool;
    this.executor = executor;
    this.services = services;
    boolean resident = device.type().declared().resident();
    Gate gate = resident ? new Gate() : gates.apply(endpoint.address());
    this.request = new LinkRequest(gate, device.protocol().linkSettings(device.config()));
    this.session =
        resident
            ? new Session(
                device.config(), () -> pool.borrow(request), this::connect, executor, health)
            : null;
    gate.register(device, endpoint.maxLinks());
  }

  JsonNode call(LinkTask task) {
    Lane lane = lanes.computeIfAbsent(task.unit(), unit -> newLane());
    try {
      lane.enter(task.timeLeft());
      return inTurn(lane, task);
    } catch (NodeFailure failure) {
      health.failed(failure.failure().message());
      throw failure;
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw Faults.noFreeLink();
    }
  }

  Subscription subscribe(Feed<Record, Link> feed, Consumer<JsonNode> listener) {
    return requireNonNull(session, "A feed needs a resident link").subscribe(feed, listener);
  }

  Health health() {
    return health.read();
  }

  void close() {
    if (session != null) {
      session.close();
    }
    request.gate().close(wire -> wire.settings.equals(request.settings()));
    request.gate().unregister(device);
  }

  private Lane newLane() {
    return new Lane(
        session == null ? endpoint.maxLinks() : Integer.MAX_VALUE,
        Duration.ofMillis(device.type().declared().stallsAfterMs()));
  }

  private JsonNode inTurn(Lane lane, LinkTask task) throws InterruptedException {
    Runnable leave = lane::abandoned;
    try {
      JsonNode result = session == null ? onPooledLink(task) : onResidentLink(session, task);
      leave = lane::answered;
      return result;
    } catch (NodeFailure failure) {
      if (failure.code() == ErrorCode.NETWORK_ERROR) {
        health.set(Health.State.DOWN);
        leave = () -> lane.unanswered(failure.failure().message());
      } else if (failure.code() == ErrorCode.DEVICE_ERROR
          || failure.code() == ErrorCode.NOT_FOUND) {
        health.set(Health.State.UP);
        leave = lane::answered;
      }
      throw failure;
    } finally {
      leave.run();
    }
  }

  private JsonNode onResidentLink(Session resident, LinkTask task) throws InterruptedException {
    Link link = resident.link();
    try {
      return timed(task, link);
    } catch (IOException broken) {
      // Others use this link too, so whether it is lost is left to its own isAlive.
      throw Faults.broken(endpoint, broken);
    }
  }

  private JsonNode onPooledLink(LinkTask task) throws InterruptedException {
    request.gate().enter(task.timeLeft());
    AtomicBoolean aborted = new AtomicBoolean();
    try (LinkHandle handle = pool.borrow(request);
        Scope.Registration unused =
            task.onAbort(
                () -> {
                  aborted.set(true);
                  handle.discard();
                })) {
      return attempt(handle, task, aborted);
    } finally {
      request.gate().leave();
    }
  }

  private JsonNode attempt(LinkHandle handle, LinkTask task, AtomicBoolean aborted) {
    Link reused = handle.usable();
    try {
      return timed(task, reused == null ? connect(handle) : reused);
    } catch (IOException broken) {
      handle.discard();
      if (aborted.get()) {
        throw new NodeFailure(
            ErrorCode.NODE_TIMEOUT, "stopped while waiting for " + endpoint.address());
      }
      // A device that restarted without closing its links resets them only when they are used.
      boolean stale =
          !(broken instanceof InterruptedIOException || broken instanceof BadReplyException);
      if (reused != null && stale && task.mayRepeat()) {
        return attempt(handle, task, aborted);
      }
      throw Faults.broken(endpoint, broken);
    } catch (NodeFailure failure) {
      throw failure;
    } catch (RuntimeException unexpected) {
      handle.discard();
      throw unexpected;
    }
  }

  private JsonNode timed(LinkTask task, Link link) throws IOException {
    long start = System.nanoTime();
    JsonNode result = task.run(link);
    health.succeeded(System.nanoTime() - start);
    return result;
  }

  private Link connect(LinkHandle handle) {
    if (!device.mayConnect()) {
      throw Device.notHere();
    }
    try {
      health.forgetReport();
      Link opened = device.protocol().open(device.config(), new Surroundings());
      handle.adopt(opened);
      health.linkOpened();
      return opened;
    } catch (IOException failed) {
      throw Faults.cannotConnect(endpoint, failed);
    }
  }

  private final class Surroundings implements LinkContext {
    @Override
    public String connectionId() {
      return device.connectionId();
    }

    @Override
    public Executor executor() {
      return executor;
    }

    @Override
    public void reportDown(String reason) {
      health.report(true);
      health.noteError(reason);
    }

    @Override
    public void reportUp() {
      health.report(false);
    }

    @Override
    public <T> T service(Class<T> type) {
      return services.service(type);
    }
  }
}
