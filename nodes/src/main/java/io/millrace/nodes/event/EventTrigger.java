package io.millrace.nodes.event;

import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Services;
import io.millrace.core.node.Trigger;
import io.millrace.plugin.EventType;

@NodeType(id = "event_trigger", title = "Event", group = "Triggers")
@Doc(
    "Starts a run when a plugin fires an event, or another application posts it by REST or JMS. The"
        + " event's payload is the run's, and `_event` has its `identifier` and `source`.")
@Example(
    title = "An event of another application",
    config =
        """
        {"event": "erp.invoice.paid", "external": true}""",
    input = EventTrigger.PAID,
    output = EventTrigger.PAID)
public final class EventTrigger implements Trigger<EventTrigger.Config> {
  static final String PAID =
      """
      {"invoice": {"number": "2027-0042", "total": 1250.00}}""";

  /** Which event is listened for. */
  public record Config(
      @Doc("The event's identifier.") @Editor("event") String event,
      @Doc("No plugin registers this event: it only comes by REST or JMS.") @Default("false")
          boolean external)
      implements Checked {
    @Override
    public void check(Problems problems) {
      if (!event.matches(EventType.IDENTIFIER)) {
        problems.add("event", "must be up to 200 letters, digits and _ . $ : -");
      }
    }
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    if (!config.external()
        && !services.service(EventCatalog.class).identifiers().contains(config.event())) {
      problems.add(
          "event",
          "no plugin registers the event '%s'. If another application posts it, set external to true"
              .formatted(config.event()));
    }
  }

  @Override
  public String triggerType() {
    return "event";
  }
}
