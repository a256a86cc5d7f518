package io.millrace.ejb.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.container.SeparateTransaction;
import io.millrace.ejb.support.NamedDocument;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import io.millrace.nodes.credential.CredentialStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;

/** Which run used which credential, for what and towards where. */
@ApplicationScoped
public class AccessLog {
  @PersistenceContext private EntityManager entities;

  @SeparateTransaction
  void add(CredentialStore.Access access) {
    entities.persist(new AccessEntity(access, Instant.now()));
  }

  /** Newest first, also for a credential that has been deleted. */
  public Page<JsonNode> list(String credentialId, Page.Window window) {
    if (!NamedDocument.isId(credentialId)) {
      throw Refusal.notFound("credential", credentialId);
    }
    String from = " from AccessEntity a where a.credentialId = :id";
    return new Page<>(
            window.of(
                entities
                    .createQuery("select a" + from + " order by a.id desc", AccessEntity.class)
                    .setParameter("id", credentialId)),
            entities
                .createQuery("select count(a)" + from, Long.class)
                .setParameter("id", credentialId)
                .getSingleResult())
        .map(AccessEntity::reply);
  }

  @Transactional
  void forgetBefore(Instant time) {
    entities
        .createQuery("delete from AccessEntity a where a.accessedAt < :time")
        .setParameter("time", time)
        .executeUpdate();
  }
}
