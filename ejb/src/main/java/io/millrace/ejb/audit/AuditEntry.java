package io.millrace.ejb.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** Who did what to which thing, and when. */
@Entity
@Table(name = "audit_entry")
public class AuditEntry {
  private static final int LONGEST_NAME = 300;

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  @Column(name = "id")
  private long id;

  @Column(name = "at")
  private Instant at;

  @Column(name = "actor")
  private String actor;

  @Column(name = "action")
  private String action;

  @Column(name = "target")
  private String target;

  @Column(name = "details")
  private String details;

  protected AuditEntry() {}

  AuditEntry(String actor, String action, String target, JsonNode details) {
    this.at = Instant.now();
    this.actor = storable(actor);
    this.action = action;
    this.target = storable(target);
    this.details = Json.write(details);
  }

  /** A refused request may name anything, and must be put on record all the same. */
  private static String storable(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_NAME)).replace('\0', '\uFFFD');
  }

  void add(ObjectNode more) {
    details = Json.write(Json.shallowCopy(Json.readStored(details)).setAll(more));
  }

  long id() {
    return id;
  }

  public JsonNode toJson() {
    return Json.object()
        .put("id", id)
        .put("at", Times.text(at))
        .put("actor", actor)
        .put("action", action)
        .put("target", target)
        .set("details", Json.readStored(details));
  }
}
