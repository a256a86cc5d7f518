package io.millrace.mqtt.sparkplug;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** Each metric that a device has had, with its type and last value. */
final class DeviceMetrics {
  private record Known(MetricType type, JsonNode value, long time) {}

  private final Map<String, Known> metrics = new LinkedHashMap<>();
  private int revision;

  /** Goes up with each new metric or type, which a birth must then announce. */
  int revision() {
    return revision;
  }

  /**
   * A stored sample is not the {@code newest}: it replaces a later value only to change its type.
   */
  void learn(Sample sample, boolean newest) {
    sample
        .metrics()
        .forEachEntry(
            (name, value) -> {
              Known known = metrics.get(name);
              if (known == null || !known.type().holds(value)) {
                metrics.put(
                    name, new Known(MetricType.of(value).orElseThrow(), value, sample.time()));
                revision++;
              } else if (newest || sample.time() >= known.time()) {
                metrics.put(name, new Known(known.type(), value, sample.time()));
              }
            });
  }

  Payload.Builder birth() {
    Payload.Builder payload = Payload.newBuilder();
    metrics.forEach(
        (name, known) ->
            payload.addMetrics(known.type().metric(name, known.value(), known.time())));
    return payload;
  }

  /** The sample must have been learnt just before. */
  Payload.Builder data(Sample sample, boolean historical) {
    Payload.Builder payload = Payload.newBuilder();
    sample
        .metrics()
        .forEachEntry(
            (name, value) -> {
              Payload.Metric.Builder metric =
                  requireNonNull(metrics.get(name)).type().metric(name, value, sample.time());
              payload.addMetrics(historical ? metric.setIsHistorical(true) : metric);
            });
    return payload;
  }
}
