package io.millrace.core.expression;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.oracle.js.parser.TokenType;
import com.oracle.js.parser.ir.BinaryNode;
import com.oracle.js.parser.ir.CallNode;
import com.oracle.js.parser.ir.FunctionNode;
import com.oracle.js.parser.ir.IdentNode;
import com.oracle.js.parser.ir.LiteralNode;
import com.oracle.js.parser.ir.Node;
import com.oracle.js.parser.ir.ObjectNode;
import com.oracle.js.parser.ir.TemplateLiteralNode;
import com.oracle.js.parser.ir.TernaryNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.failure.NodeFailure;
import java.util.Optional;

/**
 * One expression that is true or false, with or without braces. It fails rather than guess: on any
 * other result, and on an ordering comparison with a value that is null, missing or no number.
 */
@ConfigValue(
    format = "condition",
    types = {"string", "boolean"})
public final class Condition {
  private final String source;
  private final Expression expression;

  private Condition(String source, Expression expression) {
    this.source = source;
    this.expression = expression;
  }

  public static Condition fromJson(JsonNode json) {
    return parse(json.asText());
  }

  /** Throws {@link IllegalArgumentException} with the reason. */
  public static Condition parse(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("must not be empty");
    }
    int open = text.indexOf(TemplateParser.OPEN);
    if (open < 0) {
      try {
        return new Condition(text, compile(text));
      } catch (BrokenSyntax broken) {
        throw broken.refusal(text);
      }
    }
    if (text.substring(0, open).isBlank()) {
      var braces = TemplateParser.braces(text, open, Condition::compile);
      if (text.substring(braces.end()).isBlank()) {
        return new Condition(text, braces.content());
      }
    }
    throw new IllegalArgumentException(
        "must be true or false, but is text; put the whole comparison inside one {{ }}");
  }

  public boolean test(Scope scope) {
    JsonNode result = expression.evaluate(scope);
    if (!result.isBoolean()) {
      throw NodeFailure.wrongData(source, "true or false", result);
    }
    return result.booleanValue();
  }

  /** The condition as it was written. */
  @JsonValue
  public String source() {
    return source;
  }

  private static Expression compile(String code) {
    Optional<Expression> path = PathExpression.parse(code.strip());
    if (path.isPresent() && !code.strip().equals("null")) {
      return path.get();
    }
    JsSyntax syntax = DateFilter.parse(code);
    if (syntax.root().isTokenType(TokenType.ASSIGN)) {
      throw new IllegalArgumentException("assigns with '='; to compare, write '==='");
    }
    if (isOtherThanBoolean(syntax.root())) {
      throw new IllegalArgumentException(
          "must be true or false, which '%s' is not".formatted(code.strip()));
    }
    return JsProgram.ofExpression(code, OrderingGuard.apply(syntax));
  }

  /** Whether that is evident without any data. */
  private static boolean isOtherThanBoolean(Node wrapped) {
    Node node = JsSyntax.unwrap(wrapped);
    if (node instanceof LiteralNode<?> literal) {
      return !(literal.getValue() instanceof Boolean);
    }
    if (node instanceof TernaryNode choice) {
      return isOtherThanBoolean(choice.getTrueExpression())
          || isOtherThanBoolean(choice.getFalseExpression());
    }
    if (node instanceof BinaryNode binary && binary.isLogical()) {
      return isOtherThanBoolean(binary.getRhs());
    }
    if (node instanceof CallNode call) {
      return call.getFunction() instanceof IdentNode name && name.getName().equals(Helpers.DATE);
    }
    return node instanceof ObjectNode
        || node instanceof TemplateLiteralNode
        || node instanceof FunctionNode
        || node.isTokenType(TokenType.TYPEOF)
        || node.isTokenType(TokenType.NEW)
        || OrderingGuard.ARITHMETIC.contains(node.tokenType());
  }
}
