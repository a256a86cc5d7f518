package io.millrace.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import io.millrace.mqtt.sparkplug.SparkplugReader;
import io.millrace.nodes.mqtt.MqttTrigger;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.Optional;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Makes a run's input of a message. One that cannot be decoded is handed on as Base64. */
final class MessageReader {
  private final MqttTrigger.Format format;
  private final SparkplugReader sparkplug = new SparkplugReader();

  MessageReader(MqttTrigger.Format format) {
    this.format = format;
  }

  JsonNode read(String topic, MqttMessage message) {
    ObjectNode input =
        Json.object()
            .put("topic", topic)
            .put("qos", message.getQos())
            .put("retained", message.isRetained())
            .put("duplicate", message.isDuplicate());
    byte[] bytes = message.getPayload();
    try {
      if (format == MqttTrigger.Format.AUTO && SparkplugReader.reads(topic)) {
        JsonNode payload = sparkplug.read(topic, bytes);
        return input.put("format", "sparkplug").set("payload", payload);
      }
      if (format != MqttTrigger.Format.BASE64) {
        return withText(input, UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
      }
    } catch (CharacterCodingException binary) {
      if (format == MqttTrigger.Format.TEXT) {
        input.put("error", "The payload is not UTF-8 text");
      }
    } catch (IOException | RuntimeException damaged) {
      input.put("error", "The payload is not valid Sparkplug B: " + damaged.getMessage());
    }
    return input.put("format", "base64").put("payload", Base64.getEncoder().encodeToString(bytes));
  }

  private JsonNode withText(ObjectNode input, String text) {
    Optional<JsonNode> json = format == MqttTrigger.Format.AUTO ? parse(text) : Optional.empty();
    return input
        .put("format", json.isPresent() ? "json" : "text")
        .set("payload", json.orElseGet(() -> TextNode.valueOf(text)));
  }

  private static Optional<JsonNode> parse(String text) {
    try {
      return Optional.of(Json.parse(text));
    } catch (MalformedJsonException | NumberFormatException notJson) {
      return Optional.empty();
    }
  }
}
