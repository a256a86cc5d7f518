package io.millrace.core.expression;

import com.oracle.js.parser.ErrorManager;
import com.oracle.js.parser.Parser;
import com.oracle.js.parser.ParserException;
import com.oracle.js.parser.ScriptEnvironment;
import com.oracle.js.parser.Source;
import com.oracle.js.parser.Token;
import com.oracle.js.parser.ir.ExpressionStatement;
import com.oracle.js.parser.ir.FunctionNode;
import com.oracle.js.parser.ir.JoinPredecessorExpression;
import com.oracle.js.parser.ir.LexicalContext;
import com.oracle.js.parser.ir.LoopNode;
import com.oracle.js.parser.ir.Node;
import com.oracle.js.parser.ir.Statement;
import com.oracle.js.parser.ir.visitor.NodeVisitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * JavaScript as GraalJS's own parser reads it. Nothing is executed.
 *
 * @param text what the positions in the tree refer to
 * @param nodes every node of the tree, each before its children
 */
record JsSyntax(String text, Node root, List<Node> nodes) {
  static final int ECMASCRIPT_EDITION = 16;

  private static final ScriptEnvironment LANGUAGE =
      ScriptEnvironment.builder()
          .ecmaScriptVersion(ECMASCRIPT_EDITION)
          .allowBigInt(true)
          .annexB(true)
          .classFields(true)
          .privateFieldsIn(true)
          .syntaxExtensions(false)
          .build();

  /** The text is put in parentheses, so each position is one more than in {@code code}. */
  static JsSyntax ofExpression(String code) {
    String text = "(" + code + "\n)";
    try {
      return parse(text, parser -> onlyExpression(parser.parse(), text));
    } catch (BrokenSyntax broken) {
      throw broken.offset() > code.length()
          ? new BrokenSyntax("the expression is not complete", code.length())
          : broken.within(-1);
    }
  }

  static JsSyntax ofFunctionBody(String code) {
    return parse(code, parser -> parser.parseFunctionBody(false, false));
  }

  private static JsSyntax parse(String text, Function<Parser, Node> rule) {
    try {
      Node root =
          rule.apply(
              new Parser(
                  LANGUAGE, Source.sourceFor("code", text), new ErrorManager.ThrowErrorManager()));
      return new JsSyntax(text, root, flatten(root));
    } catch (ParserException refused) {
      throw new BrokenSyntax(refused.getRawMessage(), Math.max(1, refused.getPosition()));
    } catch (StackOverflowError tooDeep) {
      throw new BrokenSyntax("it is nested too deeply", 1);
    }
  }

  private static Node onlyExpression(FunctionNode program, String text) {
    List<Statement> statements = program.getBody().getStatements();
    if (statements.size() == 1
        && statements.get(0) instanceof ExpressionStatement statement
        && statement.getExpression().isParenthesized()) {
      return statement.getExpression();
    }
    throw new BrokenSyntax("a ')' closes nothing", text.indexOf(')'));
  }

  private static List<Node> flatten(Node root) {
    List<Node> nodes = new ArrayList<>();
    root.accept(
        new NodeVisitor<>(new LexicalContext()) {
          @Override
          protected boolean enterDefault(Node node) {
            return nodes.add(node);
          }
        });
    return nodes;
  }

  /** Whether any part can run more than once, through a loop or a function. */
  boolean canRepeat() {
    return nodes.stream()
        .anyMatch(node -> node instanceof LoopNode || node instanceof FunctionNode);
  }

  /** The parser wraps the operands of {@code &&}, {@code ||}, {@code ??} and {@code ?:}. */
  static Node unwrap(Node node) {
    return node instanceof JoinPredecessorExpression join ? unwrap(join.getExpression()) : node;
  }

  static int operatorPosition(Node node) {
    return Token.descPosition(node.getToken());
  }
}
