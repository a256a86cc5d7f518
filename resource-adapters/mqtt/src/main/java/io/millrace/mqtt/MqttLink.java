package io.millrace.mqtt;

import io.millrace.connector.Link;
import io.millrace.mqtt.client.BrokerClient;
import io.millrace.nodes.mqtt.MqttFeed;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A client to publish with, and one for each trigger, so that a trigger which has to wait holds up
 * no other. Where any is lost, all are opened anew.
 */
public final class MqttLink implements Link, MqttFeed.Source {
  private final MqttConfig config;
  private final String clientId;
  private final BrokerClient publisher;
  private final Map<String, Subscriber> subscribers = new ConcurrentHashMap<>();

  MqttLink(MqttConfig config, String clientId) throws IOException {
    this.config = config;
    this.clientId = clientId;
    this.publisher = new BrokerClient(config, BrokerClient.passingId(clientId)).connect();
  }

  BrokerClient publisher() {
    return publisher;
  }

  int subscriptions() {
    return subscribers.size();
  }

  @Override
  public AutoCloseable subscribe(MqttFeed feed) throws IOException {
    Subscriber earlier = subscribers.remove(feed.name());
    if (earlier != null) {
      earlier.close();
    }
    Subscriber subscriber = new Subscriber(config, clientId + "-" + feed.name(), feed);
    subscriber.start();
    subscribers.put(feed.name(), subscriber);
    return () -> {
      subscribers.remove(feed.name(), subscriber);
      subscriber.close();
    };
  }

  @Override
  public boolean isAlive() {
    return publisher.isConnected()
        && subscribers.values().stream().allMatch(Subscriber::isConnected);
  }

  @Override
  public void close() {
    subscribers.values().forEach(Subscriber::close);
    publisher.close();
  }
}
