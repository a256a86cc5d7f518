package io.millrace.ejb.jms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.nodes.jms.InboundMessage;
import io.millrace.nodes.jms.MessageBody;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A message that no trigger wanted, or that one could not read. */
@Entity
@Table(name = "dead_letter")
public class DeadLetter {
  /** The columns that a list shows. A body can be large, so it is not among them. */
  public record Summary(long id, Instant receivedAt, String reason, String headers) {
    public ObjectNode toJson() {
      ObjectNode json = Json.object().put("id", id).put("received_at", Times.text(receivedAt));
      json.set("reason", Json.readStored(reason));
      return json.setAll((ObjectNode) Json.readStored(headers));
    }
  }

  @Id private long id;

  @Column(name = "received_at")
  private Instant receivedAt;

  private String reason;
  private String headers;
  private String body;

  protected DeadLetter() {}

  public JsonNode toJson() {
    return new Summary(id, receivedAt, reason, headers).toJson().set("body", Json.readStored(body));
  }

  InboundMessage message() {
    return InboundMessage.of(Json.readStored(headers), MessageBody.fromJson(Json.readStored(body)));
  }

  void setReason(String text) {
    reason = Json.write(text);
  }
}
