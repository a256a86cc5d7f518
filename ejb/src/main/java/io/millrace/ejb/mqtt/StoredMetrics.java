package io.millrace.ejb.mqtt;

import io.millrace.connector.pool.Health;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.run.Caller;
import io.millrace.connector.run.Connections;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.Timers;
import io.millrace.nodes.mqtt.EdgeStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Starts the edge nodes that have messages from before a restart or a change of their connection.
 */
@ApplicationScoped
public class StoredMetrics {
  private static final Logger LOG = Logger.getLogger(StoredMetrics.class.getName());
  private static final Duration PAUSE = Duration.ofSeconds(5);

  @Inject private PostgresEdgeStore store;
  @Inject private Connections connections;
  @Inject private Timers timers;

  void start(@Observes Started started) {
    timers.every(PAUSE, () -> startAll(store::waiting));
  }

  /** Has the edge nodes of the lead before this one born again, without waiting for a run. */
  public void takeOver() {
    timers.at(Instant.now(), () -> startAll(store::born));
  }

  private void startAll(Supplier<List<String>> connectionIds) {
    try {
      for (String id : connectionIds.get()) {
        connections.find(id).filter(this::isIdleEdgeNode).ifPresent(this::forward);
      }
    } catch (NodeFailure notYet) {
      LOG.log(Level.FINE, "Stored Sparkplug messages have to wait", notYet);
    }
  }

  /** One that is down is already trying to connect. */
  private boolean isIdleEdgeNode(Profile profile) {
    return profile.writable()
        && profile.type().id().equals("sparkplugb")
        && connections.health(profile).state() != Health.State.DOWN;
  }

  private void forward(Profile profile) {
    try {
      connections.read(
          profile,
          (link, call) -> {
            ((EdgeStore.Forwarder) link).start();
            return Json.object();
          },
          Caller.person("system", Json.object(), PAUSE));
    } catch (NodeFailure notYet) {
      LOG.log(Level.FINE, "An edge node cannot start yet", notYet);
    }
  }
}
