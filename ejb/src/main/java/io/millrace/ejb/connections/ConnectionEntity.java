package io.millrace.ejb.connections;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A connection as it is stored. */
@Entity
@Table(name = "connection")
public class ConnectionEntity {
  @Id
  @Column(name = "id")
  private String id;

  @Column(name = "document")
  private String document;

  @Column(name = "updated_at")
  private Instant updatedAt;

  @Column(name = "updated_by")
  private String updatedBy;

  protected ConnectionEntity() {}

  ConnectionEntity(String id, JsonNode document, String author) {
    this.id = id;
    this.document = Json.write(document);
    this.updatedAt = Instant.now();
    this.updatedBy = author;
  }

  public String id() {
    return id;
  }

  /** With its secrets encrypted. */
  public JsonNode document() {
    return Json.parse(document);
  }

  public Instant updatedAt() {
    return updatedAt;
  }

  public String updatedBy() {
    return updatedBy;
  }
}
