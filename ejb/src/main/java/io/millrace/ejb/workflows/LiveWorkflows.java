package io.millrace.ejb.workflows;

import io.millrace.core.config.Problems;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which versions are live, and tells the triggers. */
@ApplicationScoped
public class LiveWorkflows {
  private static final Logger LOG = Logger.getLogger(LiveWorkflows.class.getName());

  private volatile LiveSet live = new LiveSet(List.of());
  private volatile Map<Long, String> faults = Map.of();
  private volatile @Nullable LiveSet settled;
  private boolean closed;
  private boolean leading;

  @Inject private WorkflowStore store;
  @Inject private Versions versions;
  @Inject private Event<Activating> activating;
  @Inject private Event<LiveSet> changed;
  @Inject private Event<LedSet> led;

  public LiveSet current() {
    return live;
  }

  /**
   * For a source that must not take "not yet" or "no longer" for "no trigger wants this". Throws a
   * {@link Refusal} before the live set is loaded, and once the application stops.
   */
  public LiveSet settled() {
    LiveSet known = settled;
    if (known == null) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "The server is starting or stopping");
    }
    return known;
  }

  /** Why a workflow that should be live is not, as when its plugin or the secret key is missing. */
  public Optional<String> faultOf(long workflowId) {
    return Optional.ofNullable(faults.get(workflowId));
  }

  /** Publishes the latest version. */
  public synchronized WorkflowEntity activate(long id) {
    WorkflowVersion version = versions.latest(id);
    Problems problems = new Problems();
    activating.fire(new Activating(version, without(id), problems));
    problems.throwIfAny();
    WorkflowEntity workflow = store.publish(id, version.number());
    WorkflowVersion kept =
        live.of(id).filter(before -> before.number() == version.number()).orElse(version);
    replace(
        id, new LiveSet(Stream.concat(without(id).versions().stream(), Stream.of(kept)).toList()));
    return workflow;
  }

  /** Runs that are under way go on. */
  public synchronized WorkflowEntity pause(long id) {
    WorkflowEntity workflow = store.publish(id, null);
    replace(id, without(id));
    return workflow;
  }

  public synchronized void delete(long id) {
    store.delete(id);
    replace(id, without(id));
  }

  /** Takes what is live from the database. */
  public synchronized void refresh() {
    List<WorkflowVersion> found = new ArrayList<>();
    Map<Long, String> unreadable = new HashMap<>();
    for (WorkflowEntity workflow : store.all()) {
      Integer number = workflow.liveVersion();
      try {
        if (number != null) {
          found.add(
              live.of(workflow.id())
                  .filter(before -> before.number() == number)
                  .orElseGet(() -> versions.get(workflow.id(), number)));
        }
      } catch (RuntimeException e) {
        if (Database.isAway(e)) {
          throw e;
        }
        LOG.severe(
            () ->
                "Workflow %d is active but cannot run: %s"
                    .formatted(workflow.id(), e.getMessage()));
        unreadable.put(workflow.id(), String.valueOf(e.getMessage()));
      }
    }
    faults = unreadable;
    publish(new LiveSet(List.copyOf(found)));
  }

  /** Turns on the triggers that only the lead serves. */
  public synchronized void lead(Duration unservedFor) {
    leading = !closed;
    led.fire(new LedSet(live, leading, unservedFor));
  }

  public synchronized void stopLeading() {
    leading = false;
    led.fire(new LedSet(live, false, Duration.ZERO));
  }

  /** Turns every trigger off, for good. */
  public synchronized void close() {
    closed = true;
    settled = null;
    live = new LiveSet(List.of());
    changed.fire(live);
    stopLeading();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  private LiveSet without(long id) {
    return new LiveSet(
        live.versions().stream().filter(version -> version.workflowId() != id).toList());
  }

  private void replace(long changedId, LiveSet next) {
    Map<Long, String> remaining = new HashMap<>(faults);
    remaining.remove(changedId);
    faults = remaining;
    publish(next);
  }

  private void publish(LiveSet next) {
    if (!closed) {
      live = next;
      settled = next;
      changed.fire(next);
      led.fire(new LedSet(next, leading, Duration.ZERO));
    }
  }
}
