package io.millrace.ejb.opc;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Subscription;
import io.millrace.connector.items.ChangeWindow;
import io.millrace.connector.items.ItemEvents;
import io.millrace.connector.run.Connections;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.workflows.LedSet;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.nodes.opc.ItemSource;
import io.millrace.nodes.opc.OpcDaTrigger;
import io.millrace.nodes.opc.OpcUaTrigger;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the subscriptions of the live OPC triggers, and starts a run for each window of changes.
 */
@ApplicationScoped
public class ItemTriggers {
  private final Map<Source, Watch> watches = new HashMap<>();
  private ScheduledExecutorService timer;

  @Inject private Connections connections;
  @Inject private Runs runs;
  @Inject private Threads threads;

  private record Source(String connectionId, String functionId) {}

  private record Place(long workflowId, String nodeId) {
    static Place of(LiveNode<?> trigger) {
      return new Place(trigger.workflowId(), trigger.node().id());
    }
  }

  @PostConstruct
  void prepare() {
    timer = Executors.newScheduledThreadPool(2, threads.named("item-triggers"));
  }

  synchronized void follow(@Observes LedSet set) {
    Map<Source, Map<Place, LiveNode<?>>> wanted = new HashMap<>();
    for (var type : List.of(OpcUaTrigger.Config.class, OpcDaTrigger.Config.class)) {
      for (LiveNode<?> trigger : set.nodes(type)) {
        ItemSource config = (ItemSource) trigger.config();
        if (config.enabled()) {
          wanted
              .computeIfAbsent(
                  new Source(config.connectionId(), config.functionId()), source -> new HashMap<>())
              .put(Place.of(trigger), trigger);
        }
      }
    }
    for (Source source : Set.copyOf(watches.keySet())) {
      if (!wanted.containsKey(source)) {
        Optional.ofNullable(watches.remove(source)).ifPresent(Watch::close);
      }
    }
    wanted.forEach(
        (source, triggers) -> watches.computeIfAbsent(source, Watch::new).serve(triggers));
  }

  void stop(@Observes Stopping stopping) {
    timer.shutdownNow();
  }

  private void later(Duration delay, Runnable task) {
    var unused = timer.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** One subscription for all triggers of a function. It outlasts their workflows' versions. */
  private final class Watch {
    private final ItemEvents events = new ItemEvents();
    private final Map<Place, ChangeWindow> windows = new ConcurrentHashMap<>();
    private final Subscription subscription;
    private volatile Map<Place, LiveNode<?>> triggers = Map.of();

    Watch(Source source) {
      subscription =
          connections.subscribe(
              source.connectionId(),
              source.functionId(),
              event -> {
                Map<String, JsonNode> changes = events.changesIn(event);
                windows.values().forEach(window -> window.add(changes));
              });
    }

    void serve(Map<Place, LiveNode<?>> live) {
      triggers = live;
      windows.forEach(
          (place, window) -> {
            if (!live.containsKey(place)) {
              window.close();
            }
          });
      windows.keySet().retainAll(live.keySet());
      for (Place place : live.keySet()) {
        windows.computeIfAbsent(
            place,
            same -> new ChangeWindow(ItemTriggers.this::later, batch -> start(place, batch)));
      }
    }

    void close() {
      subscription.close();
      serve(Map.of());
    }

    /** The key keeps a batch from starting twice, where it is unknown whether it was stored. */
    private void start(Place place, ChangeWindow.Batch batch) {
      LiveNode<?> trigger = triggers.get(place);
      if (trigger != null) {
        JsonNode input =
            ((ItemSource) trigger.config())
                .payload(trigger.node().type().id(), place.nodeId(), batch.values());
        runs.startInTransaction(Admission.of(trigger, input), batch.key());
      }
    }
  }
}
