package io.millrace.connector.pool;

import io.millrace.connector.Protocol;
import io.millrace.connector.profile.Device;
import io.millrace.core.node.Services;
import jakarta.resource.NotSupportedException;
import jakarta.resource.spi.ActivationSpec;
import jakarta.resource.spi.BootstrapContext;
import jakarta.resource.spi.ResourceAdapter;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.resource.spi.work.Work;
import jakarta.resource.spi.work.WorkException;
import jakarta.resource.spi.work.WorkManager;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import javax.transaction.xa.XAResource;
import org.jspecify.annotations.Nullable;

/** The resource adapter class of every RAR. It knows its devices, and closes them on stopping. */
public final class DeviceAdapter implements ResourceAdapter {
  private final Map<String, Gate> gates = new ConcurrentHashMap<>();
  private final Map<Device, Station> stations = new ConcurrentHashMap<>();
  private final Set<Protocol<?, ?>> used = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Executor executor;

  @Override
  public void start(BootstrapContext context) {
    WorkManager workManager = context.getWorkManager();
    start(task -> schedule(workManager, task));
  }

  /** Starts the adapter outside a server. */
  public void start(Executor background) {
    executor = background;
  }

  @Override
  public void stop() {
    closeLinks();
    used.forEach(Protocol::stop);
  }

  /** Stops the adapter outside a server, where others may share its libraries' threads. */
  public void closeLinks() {
    executor = null;
    stations.keySet().forEach(this::release);
  }

  Station station(Device device, Station.Pool pool, Services services) {
    Station station = stations.get(device);
    Executor background = executor;
    if (station == null && background != null) {
      used.add(device.protocol());
      Function<String, Gate> gateAt = address -> gates.computeIfAbsent(address, key -> new Gate());
      station =
          stations.computeIfAbsent(
              device, key -> new Station(device, gateAt, pool, background, services));
    }
    if (station == null || executor == null || device.isRetired()) {
      release(device);
      throw Faults.retired();
    }
    return station;
  }

  void release(Device device) {
    Station station = stations.remove(device);
    if (station != null) {
      station.close();
    }
  }

  Health health(Device device) {
    Station station = stations.get(device);
    return station == null ? Health.UNUSED : station.health();
  }

  private static void schedule(WorkManager workManager, Runnable task) {
    try {
      workManager.scheduleWork(
          new Work() {
            @Override
            public void run() {
              task.run();
            }

            @Override
            public void release() {
              // Work ends when its link is closed, which stop() sees to.
            }
          });
    } catch (WorkException refused) {
      throw new RejectedExecutionException(refused);
    }
  }

  @Override
  public void endpointActivation(MessageEndpointFactory factory, ActivationSpec spec)
      throws NotSupportedException {
    throw new NotSupportedException("Workflows subscribe through the connection factory");
  }

  @Override
  public void endpointDeactivation(MessageEndpointFactory factory, ActivationSpec spec) {}

  @Override
  public XAResource[] getXAResources(ActivationSpec[] specs) {
    return new XAResource[0];
  }

  /** WildFly refuses an adapter that does not declare both of these. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeviceAdapter adapter && adapter.stations == stations;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(stations);
  }
}
