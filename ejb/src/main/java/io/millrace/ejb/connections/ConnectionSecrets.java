package io.millrace.ejb.connections;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.ProtocolCatalog;
import io.millrace.connector.profile.ProtocolDefinition;
import io.millrace.core.config.Problems;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.config.SecretFields;
import io.millrace.core.json.Json;
import java.util.Optional;
import java.util.function.BiFunction;

/** Moves the secrets in a connection document's {@code config} between their forms. */
public record ConnectionSecrets(ProtocolCatalog catalog, SecretCipher cipher) {

  /** Secrets are not carried over to another type, or from a document that no key here opens. */
  ObjectNode keepUnchanged(JsonNode sent, JsonNode storedBefore) {
    JsonNode earlier =
        sent.path("type").equals(storedBefore.path("type"))
            ? plainConfigOrNothing(storedBefore)
            : Json.NULL;
    Problems problems = new Problems();
    ObjectNode kept =
        rewrite(
            sent,
            (type, config) ->
                SecretFields.keepUnchanged(type, config, earlier, problems.in("config")));
    problems.throwIfAny();
    return kept;
  }

  ObjectNode encrypt(JsonNode document) {
    return rewrite(document, (type, config) -> SecretFields.encrypt(type, config, cipher));
  }

  public ObjectNode decrypt(JsonNode stored) {
    return rewrite(stored, (type, config) -> SecretFields.decrypt(type, config, cipher));
  }

  /** Without its adapter nothing says which fields are secret, so none is shown. */
  ObjectNode mask(JsonNode stored) {
    return typeOf(stored).isPresent()
        ? rewrite(stored, SecretFields::mask)
        : Json.shallowCopy(stored).without("config");
  }

  /** Replaces each secret by what {@code change} makes of its field and value. */
  public ObjectNode replace(JsonNode document, BiFunction<String, JsonNode, JsonNode> change) {
    return rewrite(document, (type, config) -> SecretFields.rewrite(type, config, change));
  }

  private JsonNode plainConfigOrNothing(JsonNode stored) {
    try {
      return decrypt(stored).path("config");
    } catch (RuntimeException noKey) {
      return Json.NULL;
    }
  }

  private ObjectNode rewrite(JsonNode document, BiFunction<Class<?>, JsonNode, JsonNode> change) {
    ObjectNode copy = Json.shallowCopy(document);
    if (document.has("config")) {
      typeOf(document)
          .ifPresent(
              type -> copy.set("config", change.apply(type.configType(), document.get("config"))));
    }
    return copy;
  }

  private Optional<ProtocolDefinition> typeOf(JsonNode document) {
    return catalog.find(document.path("type").asText());
  }
}
