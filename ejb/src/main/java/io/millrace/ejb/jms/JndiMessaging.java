package io.millrace.ejb.jms;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.ejb.support.Jndi;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.nodes.jms.MessageBody;
import io.millrace.nodes.jms.Messaging;
import io.millrace.nodes.jms.OutboundMessage;
import io.millrace.nodes.sql.JndiName;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Sends through the JMS resources that the server's administrator has declared. */
@ApplicationScoped
public class JndiMessaging implements Messaging {
  @Inject
  @ConfigProperty(name = "millrace.jms.factory", defaultValue = SettingDefaults.JMS_FACTORY)
  private String ownFactory;

  @Inject
  @ConfigProperty(name = "millrace.jms.unreadable", defaultValue = "jms/millrace/unreadable")
  private String unreadableQueue;

  @Override
  public boolean hasDestination(JndiName name) {
    return Jndi.find(name.value(), Destination.class).isPresent();
  }

  @Override
  public boolean hasConnectionFactory(JndiName name) {
    return Jndi.find(name.value(), ConnectionFactory.class).isPresent();
  }

  @Override
  public String send(OutboundMessage outbound, Runnable beforeSending) {
    String name = outbound.destination().value();
    Destination destination = require(name, Destination.class, "queue or topic");
    try (Connection connection =
        connect(Objects.toString(outbound.connectionFactory(), ownFactory))) {
      Session session = connection.createSession();
      MessageProducer producer = session.createProducer(destination);
      Message message = build(session, outbound);
      beforeSending.run();
      producer.send(message, DeliveryMode.PERSISTENT, outbound.priority(), outbound.timeToLiveMs());
      return message.getJMSMessageID();
    } catch (JMSException e) {
      throw new NodeFailure(
          e instanceof JMSSecurityException ? ErrorCode.AUTH_ERROR : ErrorCode.NETWORK_ERROR,
          "The broker did not take the message for %s: %s".formatted(name, e.getMessage()),
          e);
    }
  }

  /** Passes on, unopened, a message whose body a dead letter cannot hold, and says where to. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public String setAside(Message message) throws JMSException {
    try (Connection connection = connect(ownFactory)) {
      Destination queue = require(unreadableQueue, Destination.class, "queue");
      connection.createSession().createProducer(queue).send(message);
      return unreadableQueue;
    }
  }

  private static Connection connect(String factory) throws JMSException {
    return require(factory, ConnectionFactory.class, "connection factory").createConnection();
  }

  private static Message build(Session session, OutboundMessage outbound) throws JMSException {
    Message message = withBody(session, outbound.body());
    if (!outbound.type().isEmpty()) {
      message.setJMSType(outbound.type());
    }
    if (!outbound.correlationId().isEmpty()) {
      message.setJMSCorrelationID(outbound.correlationId());
    }
    for (Map.Entry<String, JsonNode> property : outbound.properties().properties()) {
      message.setObjectProperty(property.getKey(), JmsValues.fromJson(property.getValue()));
    }
    return message;
  }

  private static Message withBody(Session session, MessageBody body) throws JMSException {
    if (body instanceof MessageBody.Text text) {
      return session.createTextMessage(text.text());
    }
    if (body instanceof MessageBody.Bytes bytes) {
      BytesMessage message = session.createBytesMessage();
      message.writeBytes(bytes.bytes());
      return message;
    }
    MapMessage message = session.createMapMessage();
    for (Map.Entry<String, JsonNode> entry : ((MessageBody.Values) body).values().properties()) {
      message.setObject(entry.getKey(), JmsValues.fromJson(entry.getValue()));
    }
    return message;
  }

  private static <T> T require(String name, Class<T> type, String what) {
    return Jndi.find(name, type)
        .orElseThrow(
            () ->
                new NodeFailure(
                    ErrorCode.CONFIG_ERROR, "The server has no %s '%s'".formatted(what, name)));
  }
}
