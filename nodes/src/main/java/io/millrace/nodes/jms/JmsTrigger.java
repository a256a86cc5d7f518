package io.millrace.nodes.jms;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Trigger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@NodeType(id = "jms_trigger", title = "JMS Message", group = "Triggers")
@Doc(
    "Starts one run for each message on Millrace's inbound queue or topic that it chooses. The body"
        + " is the payload, and the headers and properties are in `_jms` for templates.")
@Example(
    title = "Orders for one line",
    config =
        """
        {"source": "queue", "messageType": "order", "properties": {"line": "A"}}""",
    input = JmsTrigger.ORDER,
    output = JmsTrigger.ORDER)
public final class JmsTrigger implements Trigger<JmsTrigger.Config> {
  static final String ORDER =
      """
      {"order": "WO-1001", "quantity": 250}""";

  /** Which messages are chosen, and how they are read. */
  public record Config(
      @Doc("Only messages from the inbound `queue`, or from the `topic`. Else from both.")
          InboundMessage.@Nullable Inlet source,
      @Doc("Only messages with this `JMSType`.") @Nullable String messageType,
      @Doc("Only messages that have each of these properties, with a value that reads the same.")
          Map<String, JsonNode> properties,
      @Doc(
              "How a text or bytes message is read. `json` parses it, `text` gives `{text}`, and"
                  + " `base64` gives `{base64, size}`. `auto` parses a JSON object or list, and else"
                  + " takes text as `text` and bytes as `base64`. A map message is always an object.")
          @Default("auto")
          BodyFormat format)
      implements Checked {
    @Override
    public void check(Problems problems) {
      properties.forEach(
          (name, value) -> {
            if (value.isContainerNode() || value.isNull()) {
              problems.in("properties").add(name, "must be text, a number, true or false");
            }
          });
    }

    public boolean chooses(InboundMessage message) {
      return (source == null || source == message.source())
          && (messageType == null || messageType.isEmpty() || messageType.equals(message.type()))
          && properties.entrySet().stream()
              .allMatch(
                  wanted -> same(wanted.getValue(), message.properties().path(wanted.getKey())));
    }

    /** A form gives 7 as text, and so do senders whose protocol has no other kind of property. */
    private static boolean same(JsonNode wanted, JsonNode found) {
      return (wanted.isNumber() && found.isNumber())
          ? wanted.decimalValue().compareTo(found.decimalValue()) == 0
          : (!Json.isNothing(found) && wanted.asText().equals(found.asText()));
    }
  }

  @Override
  public String triggerType() {
    return "jms";
  }
}
