package io.millrace.connector.pool;

import io.millrace.connector.profile.Device;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Holds one endpoint to its limit of links. A pool cannot: its maximum is static, and it may make a
 * second connection for a device while it is matching the first. Such a connection takes over the
 * idle link here.
 */
final class Gate {
  private final Permits permits = new Permits();
  private final Map<Device, Integer> limits = new HashMap<>();
  private final List<Wire> wires = new ArrayList<>();
  private int limit;

  synchronized void register(Device device, int maxLinks) {
    limits.put(device, maxLinks);
    applyLimit();
  }

  synchronized void unregister(Device device) {
    limits.remove(device);
    applyLimit();
  }

  /** Waits in order of arrival, so that devices which share the endpoint take turns. */
  void enter(Duration timeLeft) throws InterruptedException {
    if (!permits.tryAcquire(timeLeft.toNanos(), TimeUnit.NANOSECONDS)) {
      throw Faults.noFreeLink();
    }
  }

  void leave() {
    permits.release();
  }

  /** An idle wire with these settings, or a new one for which idle others make room. */
  Wire checkOut(Object owner, Object settings) {
    List<Wire> evicted = new ArrayList<>();
    Wire wire;
    synchronized (this) {
      wire = idleOrNew(owner, settings);
      wire.owner = owner;
      wire.busy = true;
      for (Iterator<Wire> all = wires.iterator(); wires.size() > limit && all.hasNext(); ) {
        Wire other = all.next();
        if (!other.busy) {
          all.remove();
          evicted.add(other);
        }
      }
    }
    evicted.forEach(Wire::disconnect);
    return wire;
  }

  void checkIn(Wire wire) {
    synchronized (this) {
      wire.busy = false;
      if (!wire.doomed) {
        return;
      }
      wires.remove(wire);
    }
    wire.disconnect();
  }

  /** Closes the chosen wires: the idle ones now, and the others when their call has ended. */
  void close(Predicate<Wire> chosen) {
    List<Wire> idle;
    synchronized (this) {
      wires.stream().filter(chosen).forEach(wire -> wire.doomed = true);
      idle = wires.stream().filter(wire -> wire.doomed && !wire.busy).toList();
      wires.removeAll(idle);
    }
    idle.forEach(Wire::disconnect);
  }

  private Wire idleOrNew(Object owner, Object settings) {
    for (Wire wire : wires) {
      if (!wire.busy && wire.settings.equals(settings)) {
        return wire;
      }
    }
    Wire added = new Wire(settings, owner);
    wires.add(added);
    return added;
  }

  private void applyLimit() {
    int least = limits.values().stream().min(Integer::compare).orElse(limit);
    permits.add(least - limit);
    limit = least;
  }

  private static final class Permits extends Semaphore {
    private static final long serialVersionUID = 1L;

    Permits() {
      super(0, true);
    }

    void add(int count) {
      if (count >= 0) {
        release(count);
      } else {
        reducePermits(-count);
      }
    }
  }
}
