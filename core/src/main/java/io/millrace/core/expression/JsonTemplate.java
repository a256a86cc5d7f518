package io.millrace.core.expression;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A JSON tree in which every string is a {@link Template}. Keys stay as they are written. */
@ConfigValue(
    format = "json-template",
    types = {})
public final class JsonTemplate {
  private final JsonNode written;
  private final Expression compiled;

  private JsonTemplate(JsonNode written) {
    this.written = written;
    this.compiled = compile(written, "");
  }

  /** Throws {@link IllegalArgumentException} with the place of a syntax error. */
  public static JsonTemplate fromJson(JsonNode json) {
    return new JsonTemplate(json.isMissingNode() ? Json.NULL : json);
  }

  /** Parts without an expression are shared between calls, so copy before changing the result. */
  public JsonNode evaluate(Scope scope) {
    return compiled.evaluate(scope);
  }

  /** The value, where there is no expression, so that it can be checked on saving. */
  public Optional<JsonNode> constant() {
    return compiled instanceof Constant ? Optional.of(written) : Optional.empty();
  }

  /** The tree as it was written. */
  @JsonValue
  public JsonNode toJson() {
    return written;
  }

  private static Expression compile(JsonNode json, String path) {
    if (json.isObject()) {
      return object(json, path);
    }
    if (json.isArray()) {
      return array(json, path);
    }
    try {
      Template template = Template.fromJson(json);
      return template.constant().isPresent() ? new Constant(json) : template::evaluate;
    } catch (IllegalArgumentException broken) {
      throw path.isEmpty()
          ? broken
          : new IllegalArgumentException(
              "in '%s': %s".formatted(path, broken.getMessage()), broken);
    }
  }

  private static Expression object(JsonNode json, String path) {
    Map<String, Expression> members = new LinkedHashMap<>();
    String prefix = path.isEmpty() ? "" : path + ".";
    json.forEachEntry((name, value) -> members.put(name, compile(value, prefix + name)));
    if (members.values().stream().allMatch(Constant.class::isInstance)) {
      return new Constant(json);
    }
    return scope -> {
      ObjectNode object = Json.object();
      members.forEach((name, member) -> object.set(name, member.evaluate(scope)));
      return object;
    };
  }

  private static Expression array(JsonNode json, String path) {
    List<Expression> items = new ArrayList<>();
    json.forEach(item -> items.add(compile(item, path + "[" + items.size() + "]")));
    if (items.stream().allMatch(Constant.class::isInstance)) {
      return new Constant(json);
    }
    return scope -> {
      ArrayNode array = Json.array();
      items.forEach(item -> array.add(item.evaluate(scope)));
      return array;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonTemplate template && written.equals(template.written);
  }

  @Override
  public int hashCode() {
    return written.hashCode();
  }

  @Override
  public String toString() {
    return Json.write(written);
  }

  private record Constant(JsonNode value) implements Expression {
    @Override
    public JsonNode evaluate(Scope scope) {
      return value;
    }
  }
}
