package io.millrace.ejb.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.plugins.Plugins;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.runs.SeparateRuns;
import io.millrace.ejb.support.Jndi;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.LiveSet;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.nodes.event.EventTrigger;
import io.millrace.plugin.EventType;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts the runs of event triggers. */
@ApplicationScoped
public class Events {
  @Inject private LiveWorkflows live;
  @Inject private Plugins plugins;
  @Inject private Runs runs;
  @Inject private SeparateRuns separateRuns;
  private final TransactionSynchronizationRegistry transactions = Jndi.transactions();

  /** The triggers that listen for an event. */
  public static List<LiveNode<EventTrigger.Config>> listeners(LiveSet versions, String identifier) {
    return versions.nodes(EventTrigger.Config.class).stream()
        .filter(trigger -> trigger.config().event().equals(identifier))
        .toList();
  }

  /** What templates see as {@code _event}. */
  public static ObjectNode facts(String identifier, String source) {
    return Json.object()
        .set("_event", Json.object().put("identifier", identifier).put("source", source));
  }

  /**
   * Stores the runs in the transaction that the event is fired in, so that they exist exactly if it
   * commits. What keeps them from being stored is thrown at whoever fired it.
   */
  void hear(@Observes EventObservers.Heard heard) {
    EventType type = heard.type();
    int status = transactions.getTransactionStatus();
    if (status == Status.STATUS_MARKED_ROLLBACK) {
      return;
    }
    List<LiveNode<EventTrigger.Config>> triggers = listeners(live.settled(), type.identifier());
    if (triggers.isEmpty()) {
      return;
    }
    JsonNode payload = plugins.json().payloadOf(heard.event());
    for (LiveNode<?> trigger : triggers) {
      Admission admission =
          Admission.of(trigger, payload).withFacts(facts(type.identifier(), "cdi"));
      if (status == Status.STATUS_ACTIVE) {
        runs.startInTransaction(admission, null);
      } else {
        // There is no transaction, or an observer fires this once its transaction has ended.
        separateRuns.start(admission, null);
      }
    }
  }

  /**
   * Starts all runs of an event from another application, or none.
   *
   * @param idempotencyKey makes a second post with the same key give the first one's runs
   */
  @Transactional
  public List<Long> post(String identifier, JsonNode payload, @Nullable String idempotencyKey) {
    List<LiveNode<EventTrigger.Config>> triggers = listeners(live.settled(), identifier);
    if (triggers.isEmpty() && !plugins.identifiers().contains(identifier)) {
      throw new Refusal(
          Refusal.Kind.NOT_FOUND,
          "No plugin registers the event '%s', and no active trigger listens for it"
              .formatted(identifier));
    }
    String key = idempotencyKey == null ? null : "rest:" + identifier + " " + idempotencyKey;
    // Always in the same order, or two posts with one key could wait for each other.
    return triggers.stream()
        .sorted(Comparator.comparingLong(LiveNode::workflowId))
        .map(trigger -> Admission.of(trigger, payload).withFacts(facts(identifier, "rest")))
        .map(admission -> runs.startInTransaction(admission, key).executionId())
        .toList();
  }
}
