package io.millrace.system.harness;

import static java.util.Objects.requireNonNull;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An outside application that talks to the server's broker, through the client jar that comes with
 * the server. For one thread. A send returns once the broker has stored the message. If it throws,
 * the message may or may not be there, and the next call connects anew.
 */
public final class JmsClient implements AutoCloseable {
  public static final String QUEUE = "millrace.queue";
  public static final String TOPIC = "millrace.topic";

  private static final long RECEIVE_LIMIT_MILLIS = 90_000;
  private static ClassLoader provider;

  /** Makes the message that is to be sent. */
  public interface Writer {
    Message write(Session session) throws JMSException;
  }

  private interface Work<T> {
    T run() throws JMSException;
  }

  private final String address;
  private final ConnectionFactory factory;
  private final String password;
  private final Map<String, MessageProducer> producers = new HashMap<>();
  private Connection connection;
  private Session session;

  public JmsClient(Server server) {
    this(server.data(), server.portOf("jms"));
  }

  /** For the broker that was started on this data folder. */
  public JmsClient(Path data, int port) {
    address = Fixtures.LOOPBACK + ":" + port;
    factory =
        Unchecked.get(
            () ->
                ServerKind.TESTED == ServerKind.PAYARA
                    ? openMq(data, address)
                    : artemis(data, address));
    password = Unchecked.get(() -> Files.readString(data.resolve("jms.password")).strip());
  }

  /** For connections of a test's own. */
  public ConnectionFactory factory() {
    return factory;
  }

  /** A connection of the test's own, which it closes. */
  public JMSContext context() {
    return factory.createContext("millrace", password);
  }

  /** Sends text to the inbound queue, and gives the message's id. */
  public String send(String type, String text) {
    return send(QUEUE, type, Map.of(), open -> open.createTextMessage(text));
  }

  public String send(String destination, String type, Map<String, ?> properties, Writer writer) {
    return connected(
        () -> {
          Message message = writer.write(session);
          message.setJMSType(type);
          for (Map.Entry<String, ?> property : properties.entrySet()) {
            message.setObjectProperty(property.getKey(), property.getValue());
          }
          if (!producers.containsKey(destination)) {
            producers.put(destination, session.createProducer(destination(destination)));
          }
          producers.get(destination).send(message);
          return message.getJMSMessageID();
        });
  }

  /** Waits for a message of the type. */
  public Message receive(String queue, String type) {
    return connected(
        () -> {
          try (MessageConsumer consumer =
              session.createConsumer(destination(queue), "JMSType = '" + type + "'")) {
            return requireNonNull(consumer.receive(RECEIVE_LIMIT_MILLIS), "No message came");
          }
        });
  }

  /** How many messages the inbound queue holds. */
  public int waiting() {
    return waiting(QUEUE);
  }

  public int waiting(String queue) {
    return connected(
        () -> {
          try (var browser = session.createBrowser(session.createQueue(queue))) {
            Enumeration<?> messages = browser.getEnumeration();
            return Collections.list(messages).size();
          }
        });
  }

  private Destination destination(String name) throws JMSException {
    return name.equals(TOPIC) ? session.createTopic(name) : session.createQueue(name);
  }

  private <T> T connected(Work<T> work) {
    try {
      if (connection == null) {
        connection = factory.createConnection("millrace", password);
        session = connection.createSession();
        connection.start();
      }
      return work.run();
    } catch (JMSException e) {
      close();
      throw new IllegalStateException("The broker at " + address + " failed: " + e, e);
    }
  }

  private static synchronized ClassLoader provider(Path data, String clientJar) throws IOException {
    if (provider == null) {
      try (Stream<Path> found =
          Files.find(data.resolve("runtime"), 5, (file, facts) -> file.endsWith(clientJar))) {
        URL jar = found.findAny().orElseThrow().toUri().toURL();
        provider = new URLClassLoader(new URL[] {jar}, JmsClient.class.getClassLoader());
      }
    }
    return provider;
  }

  private static ConnectionFactory artemis(Path data, String address)
      throws IOException, ReflectiveOperationException {
    return (ConnectionFactory)
        provider(data, "client/jboss-client.jar")
            .loadClass("org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory")
            .getConstructor(String.class)
            .newInstance("tcp://" + address + "?enable1xPrefixes=true&callTimeout=60000");
  }

  private static ConnectionFactory openMq(Path data, String address)
      throws IOException, ReflectiveOperationException {
    Class<?> type =
        provider(data, "mq/lib/imq.jar").loadClass("com.sun.messaging.ConnectionFactory");
    Object factory = type.getConstructor().newInstance();
    var setter = type.getMethod("setProperty", String.class, String.class);
    setter.invoke(factory, "imqAddressList", "mq://" + address);
    setter.invoke(factory, "imqAckTimeout", "60000");
    return (ConnectionFactory) factory;
  }

  @Override
  public void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (JMSException brokerIsGone) {
      // There is nothing left to close.
    } finally {
      connection = null;
      producers.clear();
    }
  }
}
