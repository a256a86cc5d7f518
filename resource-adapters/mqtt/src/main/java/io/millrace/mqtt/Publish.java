package io.millrace.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.nodes.mqtt.Topics;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.Base64;

@FunctionType(
    id = "mqtt.publish",
    title = "Publish",
    node = "mqtt.publish",
    access = Access.WRITE,
    inputs = {"topic", "payload"})
@Doc("Publishes one message.")
record Publish(
    @Doc("The topic, without wildcards.") String topic,
    @Doc("Text is sent as UTF-8, and any other value as JSON.") JsonNode payload,
    @Doc("With `base64`, the payload is the Base64 of the bytes to send.") @Default("text")
        Encoding encoding,
    @Doc("The quality of service.") @Default("1") @Min(0) @Max(2) int qos,
    @Doc(
            "Whether the broker keeps it for later subscribers. An empty payload clears what it keeps.")
        @Default("false")
        boolean retain)
    implements Operation<MqttConfig, MqttLink>, Checked {

  enum Encoding {
    TEXT,
    BASE64
  }

  @Override
  public void check(Problems problems) {
    Topics.checkName(topic, problems.in("topic"));
    if (Json.isNothing(payload)) {
      problems.add("payload", "is required, and may be empty text");
    }
    try {
      bytes();
    } catch (IllegalArgumentException notBase64) {
      problems.add("payload", "must be Base64, since the encoding is base64");
    }
  }

  @Override
  public JsonNode run(MqttLink link, Call<MqttConfig> call) throws IOException {
    byte[] bytes = bytes();
    link.publisher().publish(topic, bytes, qos, retain);
    return Json.object()
        .put("topic", topic)
        .put("qos", qos)
        .put("retain", retain)
        .put("size", bytes.length);
  }

  private byte[] bytes() {
    String text = Json.text(payload);
    return encoding == Encoding.BASE64
        ? Base64.getDecoder().decode(text.replaceAll("\\s", ""))
        : text.getBytes(UTF_8);
  }
}
