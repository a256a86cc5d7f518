package io.millrace.core.expression;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Text with {@code {{ expressions }}} in it, or a constant of any other JSON type. It is compiled
 * when it is read, serves all runs at once, and throws {@code NodeFailure} where an expression
 * fails.
 */
@ConfigValue(
    format = "template",
    types = {})
public final class Template {
  private final JsonNode written;
  private final List<String> literals;
  private final List<Expression> expressions;

  /** The literals stand before, between and after the expressions, so there is one more. */
  Template(JsonNode written, List<String> literals, List<Expression> expressions) {
    this.written = written;
    this.literals = List.copyOf(literals);
    this.expressions = List.copyOf(expressions);
  }

  /** Throws {@link IllegalArgumentException} with the position of a syntax error. */
  public static Template parse(String text) {
    return TemplateParser.parse(text);
  }

  public static Template fromJson(JsonNode json) {
    return json.isTextual()
        ? parse(json.textValue())
        : new Template(
            json.isMissingNode() ? Json.NULL : json, List.of(Json.text(json)), List.of());
  }

  /** Text, unless the template is exactly one expression or a constant. Never a missing node. */
  public JsonNode evaluate(Scope scope) {
    if (expressions.isEmpty()) {
      return written;
    }
    boolean alone =
        expressions.size() == 1 && literals.get(0).isEmpty() && literals.get(1).isEmpty();
    return alone ? expressions.get(0).evaluate(scope) : TextNode.valueOf(text(scope));
  }

  /** Null and missing values are empty, and lists and objects are JSON. */
  public String text(Scope scope) {
    return text(scope, UnaryOperator.identity());
  }

  /** As {@link #text(Scope)}, with {@code escape} applied to the substituted values alone. */
  public String text(Scope scope, UnaryOperator<String> escape) {
    if (expressions.isEmpty()) {
      return literals.get(0);
    }
    StringBuilder text = new StringBuilder();
    walk(scope, text::append, value -> text.append(escape.apply(Json.text(value))));
    return text.toString();
  }

  /** Hands over, in order, each piece of the author's own text and each expression's value. */
  public void walk(Scope scope, Consumer<String> literal, Consumer<JsonNode> value) {
    for (int index = 0; index < literals.size(); index++) {
      if (!literals.get(index).isEmpty()) {
        literal.accept(literals.get(index));
      }
      if (index < expressions.size()) {
        value.accept(expressions.get(index).evaluate(scope));
      }
    }
  }

  /** The author's text before, between and after the expressions: one piece more than those. */
  public List<String> literals() {
    return literals;
  }

  /** The value, where there is no expression, so that it can be checked on saving. */
  public Optional<JsonNode> constant() {
    return expressions.isEmpty() ? Optional.of(written) : Optional.empty();
  }

  /** The template as it was written. */
  public String source() {
    return Json.text(written);
  }

  @JsonValue
  public JsonNode toJson() {
    return written;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Template template && written.equals(template.written);
  }

  @Override
  public int hashCode() {
    return written.hashCode();
  }

  @Override
  public String toString() {
    return source();
  }
}
