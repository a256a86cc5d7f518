package io.millrace.nodes.jms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import java.time.Instant;
import java.util.Locale;

/**
 * A message from the inbound queue or topic.
 *
 * @param type its JMSType, or empty
 */
public record InboundMessage(
    Inlet source,
    String id,
    String type,
    String correlationId,
    Instant sentAt,
    ObjectNode properties,
    MessageBody body) {
  /** Messages that have the same value in this property count as one. */
  public static final String IDEMPOTENCY_KEY = "IdempotencyKey";

  /** Makes a message the event that this property names. */
  public static final String EVENT = "MillraceEvent";

  /** Where a message came in. */
  public enum Inlet {
    QUEUE,
    TOPIC
  }

  /** The reverse of {@link #headers}. */
  public static InboundMessage of(JsonNode headers, MessageBody body) {
    return new InboundMessage(
        Inlet.valueOf(headers.path("source").asText().toUpperCase(Locale.ROOT)),
        headers.path("message_id").asText(),
        headers.path("type").asText(),
        headers.path("correlation_id").asText(),
        Instant.parse(headers.path("sent_at").asText()),
        Json.shallowCopy(headers.path("properties")),
        body);
  }

  public InboundMessage withBody(MessageBody other) {
    return new InboundMessage(source, id, type, correlationId, sentAt, properties, other);
  }

  /** The same for each delivery of this message. */
  public String eventKey() {
    String stated = Json.text(properties.path(IDEMPOTENCY_KEY));
    return stated.isEmpty() ? "jms-id:" + id : "jms-key:" + source + ":" + stated;
  }

  /** The identifier of the event that this message stands for, or empty. */
  public String event() {
    return Json.text(properties.path(EVENT));
  }

  /** All but the body, as templates see it under {@code _jms}. */
  public ObjectNode headers() {
    return Json.object()
        .put("source", ConfigBinder.nameOf(source))
        .put("message_id", id)
        .put("type", type)
        .put("correlation_id", correlationId)
        .put("sent_at", sentAt.toString())
        .set("properties", properties);
  }
}
