package io.millrace.core.expression;

import com.oracle.js.parser.TokenType;
import com.oracle.js.parser.ir.AccessNode;
import com.oracle.js.parser.ir.BinaryNode;
import com.oracle.js.parser.ir.Block;
import com.oracle.js.parser.ir.CallNode;
import com.oracle.js.parser.ir.FunctionNode;
import com.oracle.js.parser.ir.IdentNode;
import com.oracle.js.parser.ir.IndexNode;
import com.oracle.js.parser.ir.JoinPredecessorExpression;
import com.oracle.js.parser.ir.LiteralNode;
import com.oracle.js.parser.ir.Node;
import com.oracle.js.parser.ir.ObjectNode;
import com.oracle.js.parser.ir.PropertyNode;
import com.oracle.js.parser.ir.ReturnNode;
import com.oracle.js.parser.ir.TemplateLiteralNode;
import com.oracle.js.parser.ir.TernaryNode;
import com.oracle.js.parser.ir.UnaryNode;
import java.util.Map;
import java.util.Set;

/**
 * Tells which expressions cannot change JavaScript's built-in objects, and so may share a realm.
 * They assign nothing and call only functions that change nothing. A function that does could still
 * be reached by posing as one of those, so parameters, keys and callbacks are checked too.
 */
final class Purity {
  private static final Set<String> FUNCTIONS =
      Names.of(
          """
          BigInt Boolean Date Number String decodeURIComponent encodeURI encodeURIComponent
          isFinite isNaN parseFloat parseInt""");

  private static final Set<String> METHODS =
      Names.of(
          """
          abs at ceil charAt concat endsWith entries flat floor getDate getDay getFullYear getHours
          getMinutes getMonth getSeconds getTime includes indexOf isArray isFinite isInteger isNaN
          join keys lastIndexOf log match max min now padEnd padStart pow random round sign slice
          split sqrt startsWith substring test toFixed toISOString toLowerCase toPrecision
          toReversed toString toUpperCase trim trimEnd trimStart trunc values""");

  /** Methods that call one of their arguments, with its position. */
  private static final Map<String, Integer> CALLBACKS =
      Map.ofEntries(
          Map.entry("every", 0),
          Map.entry("filter", 0),
          Map.entry("find", 0),
          Map.entry("findIndex", 0),
          Map.entry("findLast", 0),
          Map.entry("flatMap", 0),
          Map.entry("map", 0),
          Map.entry("reduce", 0),
          Map.entry("some", 0),
          Map.entry("toSorted", 0),
          Map.entry("parse", 1),
          Map.entry("replace", 1),
          Map.entry("replaceAll", 1),
          Map.entry("stringify", 1));

  /** Keys that the language itself looks up and calls or follows. */
  private static final Set<String> HOOKS = Set.of("__proto__", "toJSON", "valueOf");

  private static final Set<Class<? extends Node>> INERT =
      Set.of(
          AccessNode.class,
          Block.class,
          IdentNode.class,
          IndexNode.class,
          JoinPredecessorExpression.class,
          LiteralNode.class,
          ObjectNode.class,
          ReturnNode.class,
          TemplateLiteralNode.class,
          TernaryNode.class);

  private Purity() {}

  static boolean isPure(JsSyntax syntax) {
    return syntax.nodes().stream().allMatch(Purity::isHarmless);
  }

  private static boolean isHarmless(Node node) {
    if (node instanceof BinaryNode || node instanceof UnaryNode) {
      return !node.isAssignment()
          && !node.isTokenType(TokenType.DELETE)
          && !node.isTokenType(TokenType.INSTANCEOF);
    }
    if (node instanceof FunctionNode function) {
      return function.isArrow()
          && !function.isAsync()
          && function.getParameters().stream().noneMatch(name -> isFunction(name.getName()));
    }
    if (node instanceof PropertyNode property) {
      return property.getKey().isTokenType(TokenType.SPREAD_OBJECT)
          || (!property.isComputed() && !isCallableKey(property.getKeyName()));
    }
    if (node instanceof CallNode call) {
      return isHarmlessCall(call);
    }
    return INERT.stream().anyMatch(type -> type.isInstance(node));
  }

  private static boolean isHarmlessCall(CallNode call) {
    if (call.getFunction() instanceof IdentNode function) {
      return isFunction(function.getName());
    }
    if (!(call.getFunction() instanceof AccessNode method)) {
      return false;
    }
    Integer callback = CALLBACKS.get(method.getProperty());
    if (callback == null) {
      return METHODS.contains(method.getProperty());
    }
    if (call.getArgs().stream().anyMatch(arg -> arg.isTokenType(TokenType.SPREAD_ARGUMENT))) {
      return false;
    }
    return call.getArgs().stream()
        .skip(callback)
        .limit(1)
        .allMatch(arg -> arg instanceof FunctionNode || arg instanceof LiteralNode<?>);
  }

  private static boolean isFunction(String name) {
    return FUNCTIONS.contains(name) || Helpers.NAMES.contains(name);
  }

  private static boolean isCallableKey(String key) {
    return METHODS.contains(key) || CALLBACKS.containsKey(key) || HOOKS.contains(key);
  }
}
