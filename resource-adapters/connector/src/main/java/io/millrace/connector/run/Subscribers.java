package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Subscription;
import io.millrace.connector.profile.Device;
import io.millrace.connector.profile.Profile;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps each subscriber on the current form of its connection. */
final class Subscribers {
  private static final Logger LOG = Logger.getLogger(Subscribers.class.getName());

  /** Subscribes at a device's adapter. */
  interface Starter {
    Subscription start(Device device, Record feed, Consumer<JsonNode> listener);
  }

  private final List<Subscriber> all = new CopyOnWriteArrayList<>();
  private final Starter starter;

  Subscribers(Starter starter) {
    this.starter = starter;
  }

  Subscription add(
      String connectionId, Function<Profile, Record> feed, Consumer<JsonNode> listener) {
    Subscriber subscriber = new Subscriber(connectionId, feed, listener);
    all.add(subscriber);
    return subscriber;
  }

  /** A null profile is one that does not exist. */
  void follow(String connectionId, @Nullable Profile profile) {
    all.stream()
        .filter(one -> one.connectionId.equals(connectionId))
        .forEach(one -> one.follow(profile));
  }

  private final class Subscriber implements Subscription {
    final String connectionId;
    private final Function<Profile, Record> feedOf;
    private final Consumer<JsonNode> listener;
    private @Nullable Running running;
    private String lastFault = "";
    private boolean closed;

    Subscriber(String connectionId, Function<Profile, Record> feedOf, Consumer<JsonNode> listener) {
      this.connectionId = connectionId;
      this.feedOf = feedOf;
      this.listener = listener;
    }

    synchronized void follow(@Nullable Profile profile) {
      if (profile == null || closed) {
        stop();
        return;
      }
      try {
        Record feed = feedOf.apply(profile);
        if (running == null
            || !running.device().equals(profile.device())
            || !running.feed().equals(feed)) {
          stop();
          running =
              new Running(profile.device(), feed, starter.start(profile.device(), feed, listener));
        }
      } catch (RuntimeException failed) {
        stop();
        String fault =
            "Cannot subscribe on connection '%s': %s".formatted(connectionId, failed.getMessage());
        LOG.log(fault.equals(lastFault) ? Level.FINE : Level.WARNING, fault);
        lastFault = fault;
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      all.remove(this);
      stop();
    }

    private void stop() {
      if (running != null) {
        running.subscription().close();
        running = null;
      }
    }
  }

  private record Running(Device device, Record feed, Subscription subscription) {}
}
