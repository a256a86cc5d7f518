package io.millrace.connector.profile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A saved function's parameters, with templates and {@code ((placeholders))}. Both are filled in
 * one pass, so that neither is looked for in the data that the other brought.
 */
final class Parameters {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\(\\(([A-Za-z_][\\w.-]*)\\)\\)");

  private final Set<String> placeholders = new LinkedHashSet<>();
  private final Map<String, Template> templates = new HashMap<>();
  private final List<String> openPaths = new ArrayList<>();
  private final ObjectNode written;

  Parameters(ObjectNode written, Problems problems) {
    this.written = written;
    scan(written, "", problems);
  }

  /** Whether two spellings, such as {@code dataType} and {@code data_type}, name one parameter. */
  static boolean sameName(String one, String other) {
    return one.replace("_", "").equalsIgnoreCase(other.replace("_", ""));
  }

  ObjectNode written() {
    return written;
  }

  Set<String> placeholders() {
    return placeholders;
  }

  /** The paths of the values that only a run can tell, as problems name them. */
  List<String> openPaths() {
    return openPaths;
  }

  /** A given value fills the placeholder of its name, or else replaces that parameter. */
  ObjectNode resolve(JsonNode given, Scope scope) {
    return merge(given, value -> fill(value, given, scope));
  }

  /** The given values over these, each of which passes through {@code own}. */
  ObjectNode merge(JsonNode given, UnaryOperator<JsonNode> own) {
    ObjectNode overrides = Json.shallowCopy(given).without(placeholders);
    ObjectNode merged = Json.object();
    written.forEachEntry(
        (name, value) -> {
          if (overrides.propertyStream().noneMatch(other -> sameName(other.getKey(), name))) {
            merged.set(name, own.apply(value));
          }
        });
    return merged.setAll(overrides);
  }

  private void scan(JsonNode json, String path, Problems problems) {
    if (json.isObject()) {
      json.forEachEntry(
          (name, value) -> scan(value, path.isEmpty() ? name : path + "." + name, problems));
    } else if (json.isArray()) {
      for (int index = 0; index < json.size(); index++) {
        scan(json.get(index), path + "[" + index + "]", problems);
      }
    } else if (json.isTextual()) {
      try {
        scanText(json.textValue(), path);
      } catch (IllegalArgumentException broken) {
        problems.add(path, String.valueOf(broken.getMessage()));
        openPaths.add(path);
      }
    }
  }

  private void scanText(String text, String path) {
    Template template = Template.parse(text);
    List<String> names =
        template.literals().stream()
            .flatMap(literal -> PLACEHOLDER.matcher(literal).results())
            .map(match -> match.group(1))
            .toList();
    if (template.constant().isEmpty() || !names.isEmpty()) {
      placeholders.addAll(names);
      templates.put(text, template);
      openPaths.add(path);
    }
  }

  private JsonNode fill(JsonNode json, JsonNode given, Scope scope) {
    if (json.isObject()) {
      ObjectNode object = Json.object();
      json.forEachEntry((name, value) -> object.set(name, fill(value, given, scope)));
      return object;
    }
    if (json.isArray()) {
      return Json.array().addAll(json.valueStream().map(item -> fill(item, given, scope)).toList());
    }
    Template template = json.isTextual() ? templates.get(json.textValue()) : null;
    return template == null ? json : fillText(template, given, scope);
  }

  private static JsonNode fillText(Template template, JsonNode given, Scope scope) {
    Matcher alone = PLACEHOLDER.matcher(template.source());
    if (alone.matches()) {
      return valueOf(alone, given);
    }
    if (template.literals().stream().noneMatch(literal -> PLACEHOLDER.matcher(literal).find())) {
      return template.evaluate(scope);
    }
    Function<MatchResult, String> replacement =
        match -> Matcher.quoteReplacement(Json.text(valueOf(match, given)));
    StringBuilder text = new StringBuilder();
    template.walk(
        scope,
        literal -> text.append(PLACEHOLDER.matcher(literal).replaceAll(replacement)),
        value -> text.append(Json.text(value)));
    return TextNode.valueOf(text.toString());
  }

  /** Null is refused: it would turn into the parameter's default, and so into another target. */
  private static JsonNode valueOf(MatchResult placeholder, JsonNode given) {
    JsonNode value = given.path(placeholder.group(1));
    if (Json.isNothing(value)) {
      throw NodeFailure.wrongData(
          "params." + placeholder.group(1), "a value for " + placeholder.group(), value);
    }
    return value;
  }
}
