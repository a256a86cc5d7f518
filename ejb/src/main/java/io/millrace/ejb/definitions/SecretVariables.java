package io.millrace.ejb.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.json.Json;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * In a file, {@code {"$env": "NAME"}} stands for a secret. The caller sends the values apart from
 * the files, and they go into secret fields alone.
 */
final class SecretVariables {
  private static final String KEY = "$env";

  /** Replaces the secrets of one kind of document, given their places and values. */
  interface Replacer {
    JsonNode replace(JsonNode document, BiFunction<String, JsonNode, JsonNode> change);
  }

  private final Map<String, String> values;
  private final Set<String> unset = new TreeSet<>();

  SecretVariables(Map<String, String> values) {
    this.values = values;
  }

  /** Makes up a variable for each secret of a workflow or connection. */
  static BiFunction<String, JsonNode, JsonNode> naming(String owner) {
    return (place, secret) -> Json.object().put(KEY, variable(owner + "_" + place));
  }

  private static String variable(String words) {
    String name =
        Normalizer.normalize(words, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
            .toUpperCase(Locale.ROOT)
            .codePoints()
            .mapToObj(letter -> letter < 128 ? Character.toString(letter) : "U%X".formatted(letter))
            .collect(Collectors.joining())
            .replaceAll("[^A-Z0-9]+", "_");
    return name.matches("(\\d|MILLRACE_).*") ? "_" + name : name;
  }

  /**
   * The file with its secrets: each from its variable, or else as the plain earlier document has
   * it.
   */
  JsonNode fill(JsonNode file, JsonNode earlier, Replacer secrets) {
    Map<String, JsonNode> stored = new HashMap<>();
    var unused =
        secrets.replace(
            earlier,
            (place, secret) -> {
              stored.put(place, secret);
              return secret;
            });
    Problems problems = new Problems();
    JsonNode filled =
        secrets.replace(
            file, (place, written) -> valueOf(written, stored.get(place), problems.in(place)));
    problems.throwIfAny();
    return filled;
  }

  /** The variables that had no value, so that the stored secret was kept. */
  List<String> unset() {
    return List.copyOf(unset);
  }

  private JsonNode valueOf(JsonNode written, @Nullable JsonNode stored, Problems problems) {
    String name = written.path(KEY).textValue();
    if (name == null) {
      if (Secret.MARKER.equals(written.textValue()) && stored != null) {
        return stored;
      }
      problems.add(
          "a secret does not belong in a file. Write {\"$env\": \"NAME\"}, and set that variable");
      return written;
    }
    String value = values.getOrDefault(name, "");
    if (!value.isEmpty()) {
      return TextNode.valueOf(value);
    }
    if (stored == null) {
      problems.add(
          "set the variable %s, since the server does not have this secret".formatted(name));
      return written;
    }
    unset.add(name);
    return stored;
  }
}
