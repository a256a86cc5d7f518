package io.millrace.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Moves the {@link Secret} fields of a configuration between their three forms: plain text for the
 * engine, {@code {"$encrypted": "…"}} in the database, and a marker in replies. Each method returns
 * a new tree.
 */
public final class SecretFields {
  private static final String ENCRYPTED = "$encrypted";

  private SecretFields() {}

  /** Puts the secrets of the earlier, plain configuration where the new one holds their marker. */
  public static JsonNode keepUnchanged(
      Class<?> type, JsonNode config, JsonNode earlier, Problems problems) {
    Map<String, JsonNode> known = new HashMap<>();
    rewrite(
        type,
        earlier,
        (path, secret) -> {
          known.put(path, secret);
          return secret;
        });
    return rewrite(
        type,
        config,
        (path, secret) -> {
          if (Secret.MARKER.equals(secret.textValue()) && !known.containsKey(path)) {
            problems.add(
                path, "holds the marker of a secret that is not stored here; enter the secret");
          }
          return Secret.MARKER.equals(secret.textValue())
              ? known.getOrDefault(path, secret)
              : secret;
        });
  }

  public static JsonNode encrypt(Class<?> type, JsonNode config, SecretCipher cipher) {
    return rewrite(
        type,
        config,
        (path, secret) -> Json.object().put(ENCRYPTED, cipher.encrypt(secret.asText())));
  }

  public static JsonNode decrypt(Class<?> type, JsonNode stored, SecretCipher cipher) {
    return rewrite(
        type,
        stored,
        (path, secret) ->
            secret.has(ENCRYPTED)
                ? TextNode.valueOf(cipher.decrypt(secret.path(ENCRYPTED).asText()))
                : secret);
  }

  public static JsonNode mask(Class<?> type, JsonNode stored) {
    return rewrite(type, stored, (path, secret) -> TextNode.valueOf(Secret.MARKER));
  }

  /** Replaces each secret that is set by what {@code change} makes of its path and value. */
  public static JsonNode rewrite(
      Class<?> type, JsonNode config, BiFunction<String, JsonNode, JsonNode> change) {
    return rewrite(Shapes.of(type), config, "", change);
  }

  private static JsonNode rewrite(
      Shape shape, JsonNode json, String path, BiFunction<String, JsonNode, JsonNode> change) {
    if (shape instanceof Shape.Custom custom && custom.type() == Secret.class) {
      return Json.isNothing(json) || "".equals(json.textValue()) ? json : change.apply(path, json);
    }
    if (shape instanceof Shape.ListOf list && json.isArray()) {
      ArrayNode copy = Json.array();
      json.forEach(
          item -> copy.add(rewrite(list.item(), item, path + "[" + copy.size() + "]", change)));
      return copy;
    }
    if (!json.isObject()) {
      return json;
    }
    String prefix = path.isEmpty() ? "" : path + ".";
    ObjectNode copy = Json.shallowCopy(json);
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      String key = member.getKey();
      if (shape instanceof Shape.MapOf map) {
        copy.set(key, rewrite(map.value(), member.getValue(), prefix + key, change));
      } else if (shape instanceof Shape.Fields fields) {
        fields
            .find(key)
            .ifPresent(
                field ->
                    copy.set(
                        key,
                        rewrite(field.shape(), member.getValue(), prefix + field.name(), change)));
      }
    }
    return copy;
  }
}
