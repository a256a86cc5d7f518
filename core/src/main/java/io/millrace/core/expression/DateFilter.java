package io.millrace.core.expression;

import com.oracle.js.parser.TokenType;
import com.oracle.js.parser.ir.BinaryNode;
import com.oracle.js.parser.ir.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns {@code value | date: 'YYYY'}, which is not JavaScript, into {@code $date(value, 'YYYY')}.
 */
final class DateFilter {
  private static final Pattern FILTER = Pattern.compile("(?<!\\|)\\|\\s*date\\s*:");

  private DateFilter() {}

  /**
   * With its colon made a bar, a filter parses as two bitwise ORs. The parser then tells where its
   * value begins, and which matches are only part of a string or a comment.
   */
  static JsSyntax parse(String code) {
    StringBuilder disguised = new StringBuilder(code);
    Map<Integer, Integer> barByColon = new HashMap<>();
    for (Matcher filter = FILTER.matcher(code); filter.find(); ) {
      disguised.setCharAt(filter.end() - 1, '|');
      barByColon.put(filter.end() - 1, filter.start());
    }
    JsSyntax syntax = JsSyntax.ofExpression(disguised.toString());
    if (barByColon.isEmpty()) {
      return syntax;
    }
    SourceEdits edits = new SourceEdits(code);
    for (Node node : syntax.nodes()) {
      if (node instanceof BinaryNode filter && filter.isTokenType(TokenType.BIT_OR)) {
        int colon = JsSyntax.operatorPosition(filter) - 1;
        Integer bar = barByColon.get(colon);
        if (bar != null) {
          int formatEnd = firstOperand(filter.getRhs()).getFinish() - 1;
          edits.wrap(valueStart(filter, syntax) - 1, formatEnd, " " + Helpers.DATE + "(", ")");
          edits.replace(bar, colon + 1, ",");
        }
      }
    }
    return JsSyntax.ofExpression(edits.apply());
  }

  /** In {@code a ?? b | date: …} the value is all of {@code a ?? b}, unlike a bitwise OR's. */
  private static int valueStart(BinaryNode filter, JsSyntax syntax) {
    for (Node node : syntax.nodes()) {
      if (!filter.isParenthesized()
          && node instanceof BinaryNode choice
          && choice.isTokenType(TokenType.NULLISHCOALESC)
          && JsSyntax.unwrap(choice.getRhs()).equals(filter)) {
        return choice.getStartWithoutParens();
      }
    }
    return filter.getStartWithoutParens();
  }

  /** In {@code … | date: 'YYYY' + '.csv'} the format ends before the plus. */
  private static Node firstOperand(Node format) {
    return format instanceof BinaryNode binary && !binary.isParenthesized()
        ? firstOperand(binary.getLhs())
        : format;
  }
}
