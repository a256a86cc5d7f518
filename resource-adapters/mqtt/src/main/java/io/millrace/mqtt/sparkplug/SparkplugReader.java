package io.millrace.mqtt.sparkplug;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/**
 * Reads the Sparkplug messages of one subscription. Data may leave out names and types, so those of
 * each birth are remembered.
 */
public final class SparkplugReader {
  private static final Pattern TOPIC =
      Pattern.compile("spBv1\\.0/([^/]+)/([ND](?:BIRTH|DEATH|DATA|CMD))/([^/]+)(?:/([^/]+))?");

  private record Birth(Map<Long, Payload.Metric> byAlias, Map<String, Payload.Metric> byName) {
    static Birth of(List<Payload.Metric> metrics) {
      Birth birth = new Birth(new HashMap<>(), new HashMap<>());
      for (Payload.Metric metric : metrics) {
        Payload.Metric declared =
            Payload.Metric.newBuilder()
                .setName(metric.getName())
                .setDatatype(metric.getDatatype())
                .build();
        birth.byName.put(metric.getName(), declared);
        if (metric.hasAlias()) {
          birth.byAlias.put(metric.getAlias(), declared);
        }
      }
      return birth;
    }

    Payload.Metric complete(Payload.Metric metric) {
      Payload.Metric declared =
          metric.getName().isEmpty()
              ? byAlias.get(metric.getAlias())
              : byName.get(metric.getName());
      if (declared == null) {
        return metric;
      }
      int type = metric.getDatatype() == 0 ? declared.getDatatype() : metric.getDatatype();
      return metric.toBuilder().setName(declared.getName()).setDatatype(type).build();
    }
  }

  private final Map<String, Birth> births = new HashMap<>();

  public static boolean reads(String topic) {
    return TOPIC.matcher(topic).matches();
  }

  public JsonNode read(String topic, byte[] bytes) throws IOException {
    Matcher parts = TOPIC.matcher(topic);
    if (!parts.matches()) {
      throw new IllegalArgumentException("Not a Sparkplug topic: " + topic);
    }
    Payload payload = Payload.parseFrom(bytes);
    String sender =
        parts.group(1) + "/" + parts.group(3) + "/" + requireNonNullElse(parts.group(4), "");
    if (parts.group(2).endsWith("BIRTH")) {
      births.put(sender, Birth.of(payload.getMetricsList()));
    }
    Birth birth = births.getOrDefault(sender, Birth.of(List.of()));
    ObjectNode json =
        Json.object()
            .put("groupId", parts.group(1))
            .put("messageType", parts.group(2))
            .put("edgeNodeId", parts.group(3))
            .put("deviceId", parts.group(4));
    json.put("seq", payload.hasSeq() ? Long.valueOf(payload.getSeq()) : null);
    json.put("timestamp", payload.hasTimestamp() ? Long.valueOf(payload.getTimestamp()) : null);
    if (payload.hasBody()) {
      json.put("uuid", payload.getUuid()).put("body", MetricValues.base64(payload.getBody()));
    }
    ObjectNode values = json.putObject("values");
    ArrayNode metrics = json.putArray("metrics");
    for (Payload.Metric sent : payload.getMetricsList()) {
      Payload.Metric metric = birth.complete(sent);
      ObjectNode described = describe(metric);
      metrics.add(described);
      if (!metric.getName().isEmpty()) {
        values.set(metric.getName(), described.get("value"));
      }
    }
    return json;
  }

  private static ObjectNode describe(Payload.Metric metric) {
    ObjectNode json =
        Json.object().put("name", metric.getName().isEmpty() ? null : metric.getName());
    if (metric.hasAlias()) {
      json.set("alias", MetricValues.unsigned(metric.getAlias()));
    }
    if (metric.hasTimestamp()) {
      json.put("timestamp", metric.getTimestamp());
    }
    json.put("type", MetricValues.typeOf(metric.getDatatype()).name())
        .put("historical", metric.getIsHistorical());
    return json.set("value", MetricValues.of(metric));
  }
}
