package io.millrace.mqtt;

import io.millrace.core.failure.NodeFailure;
import io.millrace.mqtt.client.BrokerClient;
import io.millrace.nodes.mqtt.MqttFeed;
import io.millrace.nodes.mqtt.Topics;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** One trigger's session at the broker. */
final class Subscriber {
  private static final Logger LOG = Logger.getLogger(Subscriber.class.getName());

  private final MqttConfig config;
  private final String clientId;
  private final MqttFeed feed;
  private final BrokerClient client;
  private final MessageReader reader;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Semaphore storing = new Semaphore(1);

  Subscriber(MqttConfig config, String clientId, MqttFeed feed) throws IOException {
    this.config = config;
    this.clientId = clientId;
    this.feed = feed;
    this.reader = new MessageReader(feed.wanted().format());
    this.client = new BrokerClient(config, clientId).keepSession(feed.wanted().qos() > 0);
  }

  void start() throws IOException {
    try {
      client.listen(this::arrived).connect().subscribe(feed.wanted().topic(), feed.wanted().qos());
    } catch (IOException | RuntimeException failed) {
      client.abort();
      throw failed;
    }
  }

  boolean isConnected() {
    return !closed.get() && client.isConnected();
  }

  void close() {
    if (closed.compareAndSet(false, true)) {
      awaitStoring();
      client.close();
      if (feed.inbox().isAbandoned()) {
        endSession();
      }
    }
  }

  /** A message that is being stored gets to send its acknowledgement, or it would come again. */
  private void awaitStoring() {
    storing.acquireUninterruptibly();
    storing.release();
  }

  private void arrived(String topic, MqttMessage message) throws IOException {
    // A session can still hold the filter of an earlier version of the trigger.
    boolean wanted =
        Topics.matches(feed.wanted().topic(), topic)
            && (feed.wanted().includeRetained() || !message.isRetained());
    storing.acquireUninterruptibly();
    try {
      if (wanted
          && (closed.get()
              || !feed.inbox().store(reader.read(topic, message), this::isConnected))) {
        throw new IOException("The message was not stored, so the broker must send it again");
      }
    } finally {
      storing.release();
    }
  }

  /** MQTT 3.1.1 ends a session only by starting a clean one under its id. */
  private void endSession() {
    try {
      new BrokerClient(config, clientId).connect().close();
    } catch (IOException | NodeFailure failed) {
      LOG.warning(
          () ->
              "The broker still keeps the session '%s': %s"
                  .formatted(clientId, failed.getMessage()));
    }
  }
}
