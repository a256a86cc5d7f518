package io.millrace.ejb.mqtt;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Subscription;
import io.millrace.connector.run.Connections;
import io.millrace.core.json.Json;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Patience;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.Sha256;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.workflows.LedSet;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.nodes.mqtt.MqttFeed;
import io.millrace.nodes.mqtt.MqttTrigger;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps one subscription for each live MQTT trigger, and stores a run for each of its messages. */
@ApplicationScoped
public class MqttTriggers {
  private static final Logger LOG = Logger.getLogger(MqttTriggers.class.getName());

  private final Map<String, Listening> listening = new HashMap<>();

  /** The MQTT client's own threads have no context of the container. */
  private ExecutorService managed;

  @Inject private Connections connections;

  @Inject private Runs runs;
  @Inject private Threads threads;

  @PostConstruct
  void start() {
    managed = Executors.newCachedThreadPool(threads.named("mqtt"));
  }

  void stop(@Observes Stopping stopping) {
    managed.shutdown();
  }

  synchronized void follow(@Observes LedSet versions) {
    Map<String, LiveNode<MqttTrigger.Config>> wanted = new HashMap<>();
    versions.nodes(MqttTrigger.Config.class).forEach(node -> wanted.put(nameOf(node), node));
    for (String name : List.copyOf(listening.keySet())) {
      Listening known = requireNonNull(listening.get(name));
      LiveNode<MqttTrigger.Config> next = wanted.get(name);
      if (next != null && next.config().equals(known.trigger.config())) {
        known.trigger = next;
      } else {
        known.abandoned =
            next == null
                ? versions.leading()
                : !sharesSession(known.trigger.config(), next.config());
        known.close();
        listening.remove(name);
      }
    }
    wanted.forEach(
        (name, node) -> listening.computeIfAbsent(name, unused -> new Listening(node).open(name)));
  }

  private static boolean sharesSession(MqttTrigger.Config one, MqttTrigger.Config other) {
    return one.connectionId().equals(other.connectionId()) && one.topic().equals(other.topic());
  }

  /** A node's id can be any text, and a client id cannot. */
  private static String nameOf(LiveNode<?> trigger) {
    return trigger.workflowId()
        + "-"
        + HexFormat.of().formatHex(Sha256.of(trigger.node().id()), 0, 4);
  }

  private final class Listening implements MqttFeed.Inbox {
    volatile LiveNode<MqttTrigger.Config> trigger;
    volatile boolean abandoned;
    private volatile @Nullable Subscription subscription;
    private volatile boolean closed;

    Listening(LiveNode<MqttTrigger.Config> trigger) {
      this.trigger = trigger;
    }

    Listening open(String name) {
      MqttFeed feed = new MqttFeed(name, trigger.config(), this);
      subscription =
          connections.subscribe(trigger.config().connectionId(), profile -> feed, unused -> {});
      return this;
    }

    void close() {
      closed = true;
      requireNonNull(subscription).close();
    }

    @Override
    public boolean store(JsonNode message, BooleanSupplier connected) {
      return !closed
          && CompletableFuture.supplyAsync(() -> persist(message, connected), managed).join();
    }

    @Override
    public boolean isAbandoned() {
      return abandoned;
    }

    private boolean persist(JsonNode message, BooleanSupplier connected) {
      return Patience.persist(
          () -> runs.start(Admission.of(trigger, message)),
          fault ->
              LOG.warning(
                  () ->
                      "Workflow %d drops the MQTT message %s"
                          .formatted(trigger.workflowId(), Json.preview(message))),
          millis -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
            return !closed && connected.getAsBoolean();
          });
    }
  }
}
