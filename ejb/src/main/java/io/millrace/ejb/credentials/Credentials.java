package io.millrace.ejb.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.config.SecretFields;
import io.millrace.core.journal.Entry;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.NamedDocument;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import io.millrace.nodes.credential.Credential;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Keeps credentials encrypted. Secrets leave it for nodes alone, never for a reply. */
@ApplicationScoped
public class Credentials implements CredentialStore {
  @PersistenceContext private EntityManager entities;
  @Inject private SecretCipher cipher;
  @Inject private AccessLog accessLog;

  @Override
  public Optional<Entry> find(CredentialId id) {
    return NamedDocument.find(entities, CredentialEntity.class, id.value())
        .map(stored -> CredentialDocument.read(stored.document()))
        .map(
            document ->
                new Entry(
                    document.type(),
                    document.allowedHosts(),
                    ConfigBinder.bind(document.type().configType(), document.decrypted(cipher))));
  }

  @Override
  public void log(Access access) {
    accessLog.add(access);
  }

  public Page<JsonNode> list(Page.Window window) {
    return NamedDocument.list(entities, CredentialEntity.class, window).map(Credentials::masked);
  }

  public boolean exists(String id) {
    return NamedDocument.find(entities, CredentialEntity.class, id).isPresent();
  }

  public JsonNode get(String id) {
    return masked(existing(id));
  }

  @Transactional
  public JsonNode put(String id, JsonNode sent, String author) {
    JsonNode submitted = NamedDocument.submitted(id, sent);
    CredentialDocument document = CredentialDocument.read(submitted);
    Optional<CredentialEntity> earlier = NamedDocument.find(entities, CredentialEntity.class, id);
    Class<? extends Credential> configType = document.type().configType();

    Problems problems = new Problems();
    JsonNode config =
        SecretFields.keepUnchanged(
            configType, document.config(), secretsToKeep(document, earlier), problems.in("config"));
    ConfigBinder.bind(configType, config, problems.in("config"));
    problems.throwIfAny();

    CredentialEntity entity = earlier.orElseGet(CredentialEntity::new);
    entity.write(
        id,
        Json.shallowCopy(submitted).set("config", SecretFields.encrypt(configType, config, cipher)),
        author);
    entities.persist(entity);
    return masked(entity);
  }

  @Transactional
  public void delete(String id) {
    entities.remove(existing(id));
  }

  /**
   * Decrypts only where a marker asks for it, so that a secret whose key is lost can be replaced.
   */
  private JsonNode secretsToKeep(CredentialDocument document, Optional<CredentialEntity> earlier) {
    return earlier
        .filter(
            unused ->
                document
                    .config()
                    .valueStream()
                    .anyMatch(value -> Secret.MARKER.equals(value.textValue())))
        .map(stored -> CredentialDocument.read(stored.document()))
        .filter(stored -> stored.type() == document.type())
        .map(stored -> stored.decrypted(cipher))
        .orElseGet(Json::object);
  }

  private CredentialEntity existing(String id) {
    return NamedDocument.find(entities, CredentialEntity.class, id)
        .orElseThrow(() -> Refusal.notFound("credential", id));
  }

  private static JsonNode masked(CredentialEntity entity) {
    CredentialDocument document = CredentialDocument.read(entity.document());
    return entity
        .reply()
        .set("config", SecretFields.mask(document.type().configType(), document.config()));
  }
}
