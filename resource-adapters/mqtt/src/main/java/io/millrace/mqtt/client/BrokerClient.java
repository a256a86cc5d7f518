package io.millrace.mqtt.client;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** One MQTT 3.1.1 connection, used once: Paho's own reconnection would repeat the first will. */
public final class BrokerClient implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(BrokerClient.class.getName());
  private static final int MOST_IN_FLIGHT = 10_000;
  private static final int SUBSCRIPTION_REFUSED = 0x80;
  private static final String NEVER_SUBSCRIBED = "millrace/none";

  /** Takes messages in order, on a thread that must not wait for this client. */
  public interface Listener {
    /** Returning acknowledges the message. Throwing ends the connection instead. */
    void arrived(String topic, MqttMessage message) throws IOException;
  }

  private interface Request {
    IMqttToken send() throws MqttException;
  }

  private final MqttConnectOptions options = new MqttConnectOptions();
  private final MqttAsyncClient paho;
  private final Socket socket;
  private final int timeoutMs;

  public BrokerClient(Broker broker, String clientId) throws IOException {
    timeoutMs = broker.timeoutMs();
    String address = (broker.tls() ? "ssl://" : "tcp://") + broker.endpoint().address();
    try {
      paho = new MqttAsyncClient(address, clientId, new MemoryPersistence());
    } catch (MqttException | IllegalArgumentException unusable) {
      throw new IOException(unusable.getMessage(), unusable);
    }
    socket = broker.tls() ? Tls.sockets(broker).createSocket() : new Socket();
    // Else a packet that follows one of QoS 0 waits for TCP's delayed acknowledgement.
    socket.setTcpNoDelay(true);
    options.setSocketFactory(broker.tls() ? OneSocket.secure(socket) : OneSocket.plain(socket));
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout((timeoutMs + 999) / 1000);
    options.setKeepAliveInterval(broker.keepAliveSeconds());
    options.setMaxInflight(MOST_IN_FLIGHT);
    String username = broker.username();
    Secret password = broker.password();
    if (username != null && !username.isEmpty()) {
      options.setUserName(username);
      if (password != null) {
        options.setPassword(password.reveal().toCharArray());
      }
    }
  }

  /** A client id that displaces no other. */
  public static String passingId(String prefix) {
    return prefix + "-" + UUID.randomUUID().toString().substring(0, 8);
  }

  public BrokerClient will(String topic, byte[] payload) {
    options.setWill(topic, payload, 1, false);
    return this;
  }

  /** Whether the broker keeps the subscriptions and their messages while this client is away. */
  public BrokerClient keepSession(boolean keep) {
    options.setCleanSession(!keep);
    return this;
  }

  public BrokerClient listen(Listener listener) {
    paho.setCallback(
        new MqttCallback() {
          @Override
          public void messageArrived(String topic, MqttMessage message) throws IOException {
            listener.arrived(topic, message);
          }

          @Override
          public void connectionLost(Throwable cause) {
            LOG.log(Level.FINE, "An MQTT link was lost", cause);
          }

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {}
        });
    return this;
  }

  public BrokerClient connect() throws IOException {
    await(() -> paho.connect(options));
    return this;
  }

  public boolean isConnected() {
    return paho.isConnected() && !socket.isClosed();
  }

  public void subscribe(String filter, int qos) throws IOException {
    if (await(() -> paho.subscribe(filter, qos)).getGrantedQos()[0] == SUBSCRIPTION_REFUSED) {
      throw new NodeFailure(
              ErrorCode.PERMISSION_ERROR, "the broker refuses a subscription to " + filter)
          .certain();
    }
  }

  public void unsubscribe(String filter) throws IOException {
    await(() -> paho.unsubscribe(filter));
  }

  /** Returns once the message is acknowledged, or with QoS 0 once it is written. */
  public void publish(String topic, byte[] payload, int qos, boolean retain) throws IOException {
    await(() -> paho.publish(topic, payload, qos, retain));
  }

  /** Returns once the broker has read all that was written, since it answers packets in order. */
  public void confirm() throws IOException {
    unsubscribe(NEVER_SUBSCRIBED);
  }

  /** Takes leave, so that the broker drops the will. */
  @Override
  public void close() {
    try {
      if (isConnected()) {
        paho.disconnect(0).waitForCompletion(timeoutMs);
      }
    } catch (MqttException e) {
      LOG.log(Level.FINE, "An MQTT link did not end cleanly", e);
    }
    abort();
  }

  /** Cuts the link, so that the broker sends the will. Paho's threads end with the socket. */
  public void abort() {
    try (Socket closing = socket) {
      if (!closing.isClosed()) {
        // Else closing a TLS socket waits for a writer that is stuck.
        closing.setSoLinger(true, 0);
      }
    } catch (IOException e) {
      LOG.log(Level.FINE, "An MQTT socket did not close cleanly", e);
    }
  }

  private IMqttToken await(Request request) throws IOException {
    try {
      IMqttToken token = request.send();
      token.waitForCompletion(timeoutMs);
      return token;
    } catch (MqttException failed) {
      abort();
      int code = failed.getReasonCode();
      if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
          || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
        throw new NodeFailure(ErrorCode.AUTH_ERROR, "the broker refuses the user name or password")
            .certain();
      }
      if (code == MqttException.REASON_CODE_CLIENT_TIMEOUT) {
        throw new SocketTimeoutException("the broker was silent for " + timeoutMs + " ms");
      }
      throw new IOException(reason(failed), failed);
    }
  }

  private static String reason(MqttException failed) {
    Throwable cause = requireNonNullElse(failed.getCause(), failed);
    return cause instanceof UnknownHostException
        ? "the host name is not known"
        : requireNonNullElse(cause.getMessage(), "the broker closed the link");
  }
}
