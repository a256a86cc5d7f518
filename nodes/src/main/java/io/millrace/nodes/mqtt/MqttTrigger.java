package io.millrace.nodes.mqtt;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Services;
import io.millrace.core.node.Trigger;
import io.millrace.nodes.connection.References;
import io.millrace.nodes.connection.UsesConnection;
import jakarta.validation.constraints.NotBlank;

@NodeType(id = "mqtt_trigger", title = "MQTT Message", group = "Triggers")
@Doc(
    "Starts one run for each message on a topic. The broker gets its acknowledgement once the run is stored.")
@Example(
    title = "The temperature of every line",
    config =
        """
        {"connectionId": "broker", "topic": "plant/+/temp"}""",
    input = MqttTrigger.MESSAGE,
    output = MqttTrigger.MESSAGE)
public final class MqttTrigger implements Trigger<MqttTrigger.Config> {
  static final String MESSAGE =
      """
      {"topic": "plant/line1/temp", "qos": 1, "retained": false, "duplicate": false,
       "format": "json", "payload": {"tempC": 20.5}}""";

  /** How a message's bytes become its {@code payload}. */
  public enum Format {
    AUTO,
    TEXT,
    BASE64
  }

  /** What is subscribed to, and how it is read. */
  public record Config(
      @Doc("A connection of type `mqtt`.") @Editor(value = "connection", of = "mqtt") @NotBlank
          String connectionId,
      @Doc("The topic filter. `+` stands for one level, and a last `#` for all that follow.")
          String topic,
      @Doc("With 1, the broker keeps each message until its run is stored. With 0, it keeps none.")
          @Default("1")
          int qos,
      @Doc(
              "`auto` decodes Sparkplug B on its topics. Elsewhere it takes the first that fits of JSON, UTF-8 text and Base64.")
          @Default("auto")
          Format format,
      @Doc(
              "Whether the retained messages that a broker sends on each subscription and reconnection start runs too.")
          @Default("false")
          @Advanced
          boolean includeRetained)
      implements UsesConnection, Checked {
    @Override
    public void check(Problems problems) {
      Topics.checkFilter(topic, problems.in("topic"));
      if (qos != 0 && qos != 1) {
        problems.add(
            "qos", "must be 0 or 1. Messages that were published with QoS 2 arrive with 1");
      }
    }
  }

  @Override
  public String triggerType() {
    return "mqtt";
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    References.connection(config.connectionId(), "mqtt", services, problems);
  }
}
