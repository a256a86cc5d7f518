package io.millrace.ejb.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import jakarta.persistence.Column;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** A JSON document under an id that its author chose, so that workflows move between servers. */
@MappedSuperclass
public abstract class NamedDocument {
  private static final Set<String> REPLY_FIELDS = Set.of("id", "updatedAt", "updatedBy");

  @Id
  @Column(name = "id")
  private String id = "";

  @Column(name = "document")
  private String document = "{}";

  @Column(name = "updated_at")
  private Instant updatedAt = Instant.EPOCH;

  @Column(name = "updated_by")
  private String updatedBy = "";

  public static boolean isId(String id) {
    return id.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");
  }

  /** A document as it was sent, less what a reply adds, so that a reply can be sent back. */
  public static JsonNode submitted(String id, JsonNode sent) {
    if (!isId(id)) {
      throw new InvalidDocumentException(
          "id", "must be 1 to 64 letters, digits, dots, dashes or underscores");
    }
    return sent.isObject() ? Json.shallowCopy(sent).without(REPLY_FIELDS) : sent;
  }

  public static <T extends NamedDocument> Optional<T> find(
      EntityManager entities, Class<T> type, String id) {
    return isId(id) ? Optional.ofNullable(entities.find(type, id)) : Optional.empty();
  }

  public static <T extends NamedDocument> Page<T> list(
      EntityManager entities, Class<T> type, Page.Window window) {
    String from = " from " + type.getSimpleName() + " d";
    return new Page<>(
        window.of(entities.createQuery("select d" + from + " order by d.id", type)),
        entities.createQuery("select count(d)" + from, Long.class).getSingleResult());
  }

  public void write(String newId, JsonNode newDocument, String author) {
    id = newId;
    document = Json.write(newDocument);
    updatedAt = Instant.now();
    updatedBy = author;
  }

  public JsonNode document() {
    return Json.parse(document);
  }

  /** The document with its id, and when and by whom it was last saved. */
  public ObjectNode reply() {
    ObjectNode reply = Json.object().put("id", id).setAll(Json.shallowCopy(document()));
    return reply.put("updatedAt", Times.text(updatedAt)).put("updatedBy", updatedBy);
  }
}
