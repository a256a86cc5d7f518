package io.millrace.core.expression;

import com.oracle.js.parser.TokenType;
import com.oracle.js.parser.ir.AccessNode;
import com.oracle.js.parser.ir.BaseNode;
import com.oracle.js.parser.ir.BinaryNode;
import com.oracle.js.parser.ir.CallNode;
import com.oracle.js.parser.ir.IdentNode;
import com.oracle.js.parser.ir.LiteralNode;
import com.oracle.js.parser.ir.Node;
import com.oracle.js.parser.ir.TernaryNode;
import com.oracle.js.parser.ir.UnaryNode;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Rewrites a condition so that {@code <}, {@code <=}, {@code >} and {@code >=} fail on a value that
 * is null, missing or no number, also where arithmetic would first turn it into one.
 */
final class OrderingGuard {
  static final Set<TokenType> ARITHMETIC =
      EnumSet.of(
          TokenType.ADD,
          TokenType.SUB,
          TokenType.MUL,
          TokenType.DIV,
          TokenType.MOD,
          TokenType.EXP,
          TokenType.BIT_AND,
          TokenType.BIT_OR,
          TokenType.BIT_XOR,
          TokenType.BIT_NOT,
          TokenType.SHL,
          TokenType.SAR,
          TokenType.SHR);

  private static final Set<TokenType> ORDERING =
      EnumSet.of(TokenType.LT, TokenType.LE, TokenType.GT, TokenType.GE);

  private final JsSyntax syntax;
  private final SourceEdits edits;

  private OrderingGuard(JsSyntax syntax) {
    this.syntax = syntax;
    this.edits = new SourceEdits(syntax.text());
  }

  static JsSyntax apply(JsSyntax syntax) {
    OrderingGuard guard = new OrderingGuard(syntax);
    for (Node node : syntax.nodes()) {
      if (node instanceof BinaryNode comparison && ORDERING.contains(comparison.tokenType())) {
        guard.guardComparison(comparison);
      }
    }
    return JsSyntax.ofExpression(guard.edits.apply());
  }

  private void guardComparison(BinaryNode comparison) {
    String operator = comparison.tokenType().getName();
    int at = JsSyntax.operatorPosition(comparison);
    edits.wrap(
        comparison.getLhs().getStart(),
        comparison.getRhs().getFinish(),
        " " + Helpers.ORDERED + "(",
        ",%s,%s)".formatted(quote(comparison.getLhs()), quote(comparison.getRhs())));
    edits.replace(at, at + operator.length(), ",'" + operator + "',");
    guardInside(comparison.getLhs());
    guardInside(comparison.getRhs());
  }

  private void guardInside(Node value) {
    followMissingSteps(value);
    // A plus may join text, and a time may be text.
    boolean takesText =
        (value instanceof BinaryNode && value.isTokenType(TokenType.ADD)) || isNewDate(value);
    for (Node operand : operandsOf(value)) {
      if (operand instanceof UnaryNode spread && spread.isTokenType(TokenType.SPREAD_ARGUMENT)) {
        check(spread.getExpression(), Helpers.ALL_NUMERIC);
      } else if (!(operand instanceof LiteralNode<?>)) {
        check(operand, takesText ? Helpers.KNOWN : Helpers.NUMERIC);
      }
    }
    alternativesOf(value).forEach(alternative -> guardInside(JsSyntax.unwrap(alternative)));
  }

  private void check(Node operand, String helper) {
    edits.wrap(
        operand.getStart(), operand.getFinish(), " " + helper + "(", "," + quote(operand) + ")");
    guardInside(operand);
  }

  /** The values between which an expression chooses. They may be null themselves. */
  private static List<Node> alternativesOf(Node value) {
    if (value instanceof TernaryNode choice) {
      return List.of(choice.getTrueExpression(), choice.getFalseExpression());
    }
    return value instanceof BinaryNode choice && choice.isLogical()
        ? List.of(choice.getLhs(), choice.getRhs())
        : List.of();
  }

  /** The values that a calculation would silently take for 0 if they were null. */
  private static List<Node> operandsOf(Node value) {
    if (value instanceof BinaryNode binary && ARITHMETIC.contains(binary.tokenType())) {
      return List.of(binary.getLhs(), binary.getRhs());
    }
    if (value instanceof UnaryNode unary && ARITHMETIC.contains(unary.tokenType())) {
      return List.of(unary.getExpression());
    }
    if (isNewDate(value)) {
      return new ArrayList<>(((CallNode) ((UnaryNode) value).getExpression()).getArgs());
    }
    if (value instanceof CallNode call
        && (isNamed(call.getFunction(), "Number")
            || (call.getFunction() instanceof AccessNode method
                && isNamed(method.getBase(), "Math")))) {
      return new ArrayList<>(call.getArgs());
    }
    return List.of();
  }

  private static boolean isNewDate(Node value) {
    return value instanceof UnaryNode creation
        && creation.isTokenType(TokenType.NEW)
        && creation.getExpression() instanceof CallNode call
        && isNamed(call.getFunction(), "Date");
  }

  private static boolean isNamed(Node node, String name) {
    return node instanceof IdentNode ident && ident.getName().equals(name);
  }

  /** Makes {@code a.b} into {@code a?.b}, so that a path that breaks off early is named too. */
  private void followMissingSteps(Node value) {
    for (Node node = value; node instanceof BaseNode step; node = step.getBase()) {
      int at = JsSyntax.operatorPosition(step);
      if (!step.isOptional() && !step.isSuper()) {
        edits.replace(at, at + 1, step.isIndex() ? "?.[" : "?.");
      }
    }
  }

  private String quote(Node node) {
    return Json.write(syntax.text().substring(node.getStart(), node.getFinish()));
  }
}
