package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.millrace.core.json.FieldPath;
import java.util.function.Function;

/** What the name at the start of a path, or a free name in JavaScript, stands for. */
final class Roots {
  /** Not a value: its members are looked up one by one, with {@link Scope#node}. */
  static final String NODES = "$node";

  private Roots() {}

  static Function<Scope, JsonNode> named(String name) {
    return switch (name) {
      case "$input", "input" -> Scope::input;
      case "$trigger", "trigger" -> Scope::trigger;
      case "$vars", "variables" -> Scope::variables;
      case "$execution", "execution" -> Scope::execution;
      case "$item" -> Scope::item;
      case "$loop" -> Scope::loop;
      case "$index" -> scope -> scope.loop().path("index");
      case "$meta" -> Scope::meta;
      // Outside a loop these are names like any other.
      case "item" -> scope -> scope.loop().isMissingNode() ? lookUp(name, scope) : scope.item();
      case "_loop" -> scope -> scope.loop().isMissingNode() ? lookUp(name, scope) : scope.loop();
      default -> scope -> lookUp(name, scope);
    };
  }

  private static JsonNode lookUp(String name, Scope scope) {
    JsonNode value = scope.facts().path(name);
    if (value.isMissingNode()) {
      value =
          scope.input().isContainerNode()
              ? FieldPath.step(scope.input(), name)
              : MissingNode.getInstance();
    }
    return value.isMissingNode() ? scope.node(name) : value;
  }
}
