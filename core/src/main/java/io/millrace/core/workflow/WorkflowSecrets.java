package io.millrace.core.workflow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.config.SecretFields;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeDefinition;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Applies {@link SecretFields} to each node of a workflow document. */
public final class WorkflowSecrets {
  private interface Change {
    JsonNode apply(String nodeId, Class<?> configType, JsonNode data);
  }

  private final NodeCatalog catalog;
  private final SecretCipher cipher;

  public WorkflowSecrets(NodeCatalog catalog, SecretCipher cipher) {
    this.catalog = catalog;
    this.cipher = cipher;
  }

  /** Fills each marker with the secret that the same node has in the stored version before. */
  public JsonNode keepUnchanged(JsonNode document, JsonNode storedBefore, Problems problems) {
    Map<String, JsonNode> earlier = new HashMap<>();
    storedBefore
        .path("nodes")
        .forEach(node -> earlier.put(node.path("id").asText(), node.path("data")));
    return rewrite(
        document,
        (id, type, data) -> {
          // Decrypting only on demand lets an author replace secrets whose key is lost.
          JsonNode stored =
              Json.write(data).contains(Secret.MARKER)
                  ? earlier.getOrDefault(id, Json.NULL)
                  : Json.NULL;
          return SecretFields.keepUnchanged(
              type, data, SecretFields.decrypt(type, stored, cipher), problems.ofNode(id));
        });
  }

  public JsonNode encrypt(JsonNode document) {
    return rewrite(document, (id, type, data) -> SecretFields.encrypt(type, data, cipher));
  }

  public JsonNode decrypt(JsonNode stored) {
    return rewrite(stored, (id, type, data) -> SecretFields.decrypt(type, data, cipher));
  }

  public JsonNode mask(JsonNode stored) {
    return rewrite(stored, (id, type, data) -> SecretFields.mask(type, data));
  }

  /** Replaces each secret by what {@code change} makes of its place, as "node.field", and value. */
  public JsonNode replace(JsonNode document, BiFunction<String, JsonNode, JsonNode> change) {
    return rewrite(
        document,
        (id, type, data) ->
            SecretFields.rewrite(
                type, data, (path, secret) -> change.apply(id + "." + path, secret)));
  }

  private JsonNode rewrite(JsonNode document, Change change) {
    if (!document.path("nodes").isArray()) {
      return document;
    }
    ArrayNode nodes = Json.array();
    for (JsonNode node : document.path("nodes")) {
      Optional<NodeDefinition<?>> type = catalog.find(node.path("type").asText());
      nodes.add(
          type.isEmpty() || !node.has("data")
              ? node
              : Json.shallowCopy(node)
                  .set(
                      "data",
                      change.apply(
                          node.path("id").asText(), type.get().configType(), node.get("data"))));
    }
    return Json.shallowCopy(document).set("nodes", nodes);
  }
}
