package io.millrace.ejb.jms;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.nodes.jms.InboundMessage;
import io.millrace.nodes.jms.MessageBody;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageEOFException;
import jakarta.jms.ObjectMessage;
import jakarta.jms.StreamMessage;
import jakarta.jms.TextMessage;
import java.time.Instant;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** Copies a provider's message. */
final class MessageReader {
  private MessageReader() {}

  static InboundMessage read(InboundMessage.Inlet source, Message message) throws JMSException {
    return new InboundMessage(
        source,
        // A sender may turn ids off. Its messages then cannot be told from their redeliveries.
        Objects.requireNonNullElseGet(
            message.getJMSMessageID(), () -> UUID.randomUUID().toString()),
        requireNonNullElse(message.getJMSType(), ""),
        requireNonNullElse(message.getJMSCorrelationID(), ""),
        Instant.ofEpochMilli(message.getJMSTimestamp()),
        properties(message),
        body(message));
  }

  private static ObjectNode properties(Message message) throws JMSException {
    ObjectNode properties = Json.object();
    for (String name : sorted(message.getPropertyNames())) {
      properties.set(name, JmsValues.toJson(message.getObjectProperty(name)));
    }
    return properties;
  }

  private static MessageBody body(Message message) {
    if (message instanceof ObjectMessage) {
      return new MessageBody.Unreadable(
          "it is an object message, and Millrace does not deserialize Java objects");
    }
    try {
      if (message instanceof TextMessage text) {
        return new MessageBody.Text(requireNonNullElse(text.getText(), ""));
      }
      if (message instanceof BytesMessage bytes) {
        bytes.reset();
        byte[] content = new byte[Math.toIntExact(bytes.getBodyLength())];
        bytes.readBytes(content);
        return MessageBody.Bytes.of(content);
      }
      if (message instanceof MapMessage map) {
        return new MessageBody.Values(entries(map));
      }
      return new MessageBody.Values(
          message instanceof StreamMessage stream ? values(stream) : Json.object());
    } catch (JMSException | RuntimeException damaged) {
      return new MessageBody.Unreadable("its body is damaged: " + damaged.getMessage());
    }
  }

  private static JsonNode entries(MapMessage map) throws JMSException {
    ObjectNode entries = Json.object();
    for (String name : sorted(map.getMapNames())) {
      entries.set(name, JmsValues.toJson(map.getObject(name)));
    }
    return entries;
  }

  private static JsonNode values(StreamMessage stream) throws JMSException {
    ArrayNode values = Json.array();
    stream.reset();
    try {
      while (true) {
        values.add(JmsValues.toJson(stream.readObject()));
      }
    } catch (MessageEOFException end) {
      return values;
    }
  }

  private static List<String> sorted(Enumeration<?> names) {
    return Collections.list(names).stream().map(Object::toString).sorted().toList();
  }
}
