package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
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
      case "$execution", "execution" -> Roots::execution;
      case "$item" -> Scope::item;
      case "$loop" -> Roots::loopWithItem;
      case "$index" -> scope -> scope.loop().path("index");
      case "$meta" -> Scope::meta;
      // Outside a loop these are names like any other.
      case "item" -> scope -> scope.loop().isMissingNode() ? lookUp(name, scope) : scope.item();
      case "_loop" -> scope -> scope.loop().isMissingNode() ? lookUp(name, scope) : scope.loop();
      default -> scope -> lookUp(name, scope);
    };
  }

  private static JsonNode execution(Scope scope) {
    JsonNode execution = scope.execution();
    ObjectNode bothSpellings = Json.shallowCopy(execution);
    bothSpellings.set("startedAt", execution.get("started_at"));
    return bothSpellings.set("workflowId", execution.get("workflow_id"));
  }

  private static JsonNode loopWithItem(Scope scope) {
    JsonNode loop = scope.loop();
    return loop.isMissingNode() ? loop : Json.shallowCopy(loop).set("item", scope.item());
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
