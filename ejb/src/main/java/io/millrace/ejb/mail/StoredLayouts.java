package io.millrace.ejb.mail;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.ejb.support.NamedDocument;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import io.millrace.nodes.mail.MessageLayout;
import io.millrace.nodes.mail.MessageLayouts;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Message layouts in the database. */
@ApplicationScoped
public class StoredLayouts implements MessageLayouts {
  @PersistenceContext private EntityManager entities;

  @Override
  public Optional<MessageLayout> find(String id) {
    return NamedDocument.find(entities, LayoutEntity.class, id)
        .map(stored -> ConfigBinder.bind(MessageLayout.class, stored.document()));
  }

  public Page<JsonNode> list(Page.Window window) {
    return NamedDocument.list(entities, LayoutEntity.class, window).map(LayoutEntity::reply);
  }

  public JsonNode get(String id) {
    return existing(id).reply();
  }

  @Transactional
  public JsonNode put(String id, JsonNode sent, String author) {
    JsonNode document = NamedDocument.submitted(id, sent);
    ConfigBinder.bind(MessageLayout.class, document);
    LayoutEntity entity =
        NamedDocument.find(entities, LayoutEntity.class, id).orElseGet(LayoutEntity::new);
    entity.write(id, document, author);
    entities.persist(entity);
    return entity.reply();
  }

  @Transactional
  public void delete(String id) {
    entities.remove(existing(id));
  }

  private LayoutEntity existing(String id) {
    return NamedDocument.find(entities, LayoutEntity.class, id)
        .orElseThrow(() -> Refusal.notFound("message layout", id));
  }
}
