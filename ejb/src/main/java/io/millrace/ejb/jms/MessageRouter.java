package io.millrace.ejb.jms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.events.Events;
import io.millrace.ejb.group.Changes;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.SeparateRuns;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.LiveSet;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.nodes.jms.BodyFormat;
import io.millrace.nodes.jms.InboundMessage;
import io.millrace.nodes.jms.JmsTrigger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts the runs that a message is wanted for. Doing so again starts only those that are missing.
 * Each is committed ahead of the transaction that acknowledges the message, so the database needs
 * no XA, and a failure to store can be waited out while the message keeps its place.
 */
@ApplicationScoped
public class MessageRouter {
  /**
   * What became of a message.
   *
   * @param objection why it is a dead letter, though other triggers may have taken it
   */
  public record Routed(List<Long> executions, @Nullable String objection) {}

  @Inject private LiveWorkflows live;
  @Inject private SeparateRuns runs;
  @Inject private Changes changes;

  /** Throws where the message has to wait: the server is not ready, or cannot store a run. */
  public Routed route(InboundMessage message) {
    changes.catchUp();
    LiveSet versions = live.settled();
    List<Long> executions = new ArrayList<>();
    List<String> objections = new ArrayList<>();
    ObjectNode facts =
        message.event().isEmpty() ? Json.object() : Events.facts(message.event(), "jms");
    facts.set("_jms", message.headers());
    for (Map.Entry<LiveNode<?>, BodyFormat> taker : takers(versions, message)) {
      LiveNode<?> trigger = taker.getKey();
      JsonNode payload;
      try {
        payload = taker.getValue().read(message.body());
      } catch (IllegalArgumentException unreadable) {
        objections.add(
            "The trigger '%s' of workflow %d cannot read the message: %s"
                .formatted(trigger.node().id(), trigger.workflowId(), unreadable.getMessage()));
        continue;
      }
      Admission admission = Admission.of(trigger, payload).withFacts(facts);
      executions.add(runs.start(admission, message.eventKey()).executionId());
    }
    if (executions.isEmpty() && objections.isEmpty()) {
      objections.add("No active trigger wants the message");
    }
    return new Routed(executions, objections.isEmpty() ? null : String.join(". ", objections));
  }

  private static List<Map.Entry<LiveNode<?>, BodyFormat>> takers(
      LiveSet versions, InboundMessage message) {
    List<Map.Entry<LiveNode<?>, BodyFormat>> takers = new ArrayList<>();
    for (LiveNode<JmsTrigger.Config> trigger : versions.nodes(JmsTrigger.Config.class)) {
      if (trigger.config().chooses(message)) {
        takers.add(Map.entry(trigger, trigger.config().format()));
      }
    }
    for (LiveNode<?> trigger : Events.listeners(versions, message.event())) {
      takers.add(Map.entry(trigger, BodyFormat.JSON));
    }
    return takers;
  }
}
