package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.google.protobuf.InvalidProtocolBufferException;
import io.millrace.mqtt.client.BrokerClient;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/**
 * One MQTT session of an edge node: a bdSeq, its births and its sequence. One thread at a time
 * sends.
 */
final class EdgeSession {
  static final int SEQUENCE_SIZE = 256;

  private static final Logger LOG = Logger.getLogger(EdgeSession.class.getName());
  private static final String REBIRTH = "Node Control/Rebirth";
  private static final long RETAINED_STATE_WAIT_MS = 1000;

  private final SparkplugConfig config;
  private final int bdSeq;
  private final BrokerClient client;
  private final PrimaryHost host = new PrimaryHost();
  private final AtomicBoolean birthDue = new AtomicBoolean(true);
  private final Map<String, Integer> announcedRevisions = new LinkedHashMap<>();
  private boolean born;
  private int seq;

  EdgeSession(SparkplugConfig config, int bdSeq) throws IOException {
    this.config = config;
    this.bdSeq = bdSeq;
    this.client = new BrokerClient(config, config.edgeClientId());
  }

  /** {@code onNews} is told of each command and STATE, and must not block. */
  void connect(Runnable onNews) throws IOException, InterruptedException {
    client
        .will(config.topic("NDEATH"), death())
        .listen(
            (topic, message) -> {
              arrived(topic, message);
              onNews.run();
            })
        .connect()
        .subscribe(config.topic("NCMD"), 1);
    if (config.primaryHost().isPresent()) {
      client.subscribe(SparkplugConfig.NAMESPACE + "/STATE/" + config.primaryHost().get(), 1);
      host.awaitState(RETAINED_STATE_WAIT_MS);
    }
  }

  boolean isOver() {
    return !client.isConnected() || host.hasLeft();
  }

  boolean maySend() {
    return !isOver() && (config.primaryHost().isEmpty() || host.hasComeOnline());
  }

  /**
   * Sends all births if they are yet to be sent or a host has asked for them, and says if it did.
   */
  boolean announceIfDue(Map<String, DeviceMetrics> devices) throws IOException {
    if (!birthDue.getAndSet(false)) {
      return false;
    }
    seq = 0;
    born = true;
    announcedRevisions.clear();
    send(
        config.topic("NBIRTH"),
        withBdSeq()
            .addMetrics(
                MetricType.BOOLEAN.metric(REBIRTH, BooleanNode.FALSE, System.currentTimeMillis())));
    for (Map.Entry<String, DeviceMetrics> device : devices.entrySet()) {
      announce(device.getKey(), device.getValue());
    }
    return true;
  }

  void sendData(Sample sample, DeviceMetrics device, boolean historical) throws IOException {
    announce(sample.deviceId(), device);
    send(config.topic("DDATA", sample.deviceId()), device.data(sample, historical));
  }

  /** Sparkplug's messages have QoS 0, so this is the only proof that they arrived. */
  void confirm() throws IOException {
    client.confirm();
  }

  /** Sends the deaths and disconnects. Where that fails, the broker sends the will. */
  void end() {
    try {
      if (born && client.isConnected()) {
        for (String deviceId : announcedRevisions.keySet()) {
          send(config.topic("DDEATH", deviceId), Payload.newBuilder());
        }
        client.publish(config.topic("NDEATH"), death(), 1, false);
      }
    } catch (IOException lost) {
      LOG.log(Level.FINE, "The deaths of an edge node were not sent", lost);
    }
    client.close();
  }

  private void announce(String deviceId, DeviceMetrics device) throws IOException {
    Integer announced = announcedRevisions.put(deviceId, device.revision());
    if (announced == null || announced != device.revision()) {
      send(config.topic("DBIRTH", deviceId), device.birth());
    }
  }

  private void send(String topic, Payload.Builder payload) throws IOException {
    client.publish(
        topic,
        payload.setTimestamp(System.currentTimeMillis()).setSeq(seq).build().toByteArray(),
        0,
        false);
    seq = (seq + 1) % SEQUENCE_SIZE;
  }

  private byte[] death() {
    return withBdSeq().setTimestamp(System.currentTimeMillis()).build().toByteArray();
  }

  private Payload.Builder withBdSeq() {
    return Payload.newBuilder()
        .addMetrics(
            MetricType.INT64.metric("bdSeq", LongNode.valueOf(bdSeq), System.currentTimeMillis()));
  }

  private void arrived(String topic, MqttMessage message) {
    if (!topic.equals(config.topic("NCMD"))) {
      host.hear(message.getPayload());
      return;
    }
    try {
      if (Payload.parseFrom(message.getPayload()).getMetricsList().stream()
          .anyMatch(metric -> metric.getName().equals(REBIRTH) && metric.getBooleanValue())) {
        birthDue.set(true);
      }
    } catch (InvalidProtocolBufferException damaged) {
      LOG.warning(
          () -> "A command on %s is not Sparkplug B: %s".formatted(topic, damaged.getMessage()));
    }
  }
}
