package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.nodes.mqtt.Topics;
import java.io.IOException;
import java.util.Map;

@FunctionType(
    id = "sparkplugb.ddata",
    title = "Publish device data",
    node = "sparkplugb.publish",
    access = Access.WRITE,
    inputs = {"deviceId", "metrics"})
@Doc("Publishes a DDATA message, after the births that it needs.")
record DeviceData(
    @Doc("The device, which is the last level of the topic.") String deviceId,
    @Doc("Values by metric name: numbers, text, true or false, or null.")
        Map<String, JsonNode> metrics)
    implements Operation<SparkplugConfig, EdgeNode>, Checked {
  /** Leaves room for the rest of the topic. */
  private static final int LONGEST_ID = 1000;

  @Override
  public void check(Problems problems) {
    Topics.checkLevel(deviceId, problems.in("deviceId"));
    if (deviceId.length() > LONGEST_ID) {
      problems.add("deviceId", "must not be longer than " + LONGEST_ID + " characters");
    }
    if (metrics.isEmpty()) {
      problems.add("metrics", "must have at least one metric");
    }
    metrics.forEach(
        (name, value) -> {
          if (name.isBlank()) {
            problems.add("metrics", "must not have a metric without a name");
          } else if (MetricType.of(value).isEmpty()) {
            problems
                .in("metrics")
                .add(
                    name,
                    "must be text, true, false, null or a number that fits 64 bits, but is "
                        + Json.preview(value));
          }
        });
  }

  @Override
  public JsonNode run(EdgeNode node, Call<SparkplugConfig> call) throws IOException {
    boolean sent = node.publish(deviceId, Json.object().setAll(metrics), call.timeLeft());
    ObjectNode data =
        Json.object()
            .put("topic", call.config().topic("DDATA", deviceId))
            .put("deviceId", deviceId)
            .put("metricCount", metrics.size())
            .put("action", "ddata");
    return call.config().storeAndForward() ? data.put("stored", !sent) : data;
  }
}
