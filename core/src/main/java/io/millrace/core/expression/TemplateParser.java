package io.millrace.core.expression;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Splits a template into the author's text and the expressions in it. */
final class TemplateParser {
  static final String OPEN = "{{";
  private static final String CLOSE = "}}";

  private TemplateParser() {}

  static Template parse(String text) {
    List<String> literals = new ArrayList<>();
    List<Expression> expressions = new ArrayList<>();
    int at = 0;
    for (int open = text.indexOf(OPEN); open >= 0; open = text.indexOf(OPEN, at)) {
      Braces<Expression> braces = braces(text, open, TemplateParser::compile);
      literals.add(text.substring(at, open));
      expressions.add(braces.content());
      at = braces.end();
    }
    literals.add(text.substring(at));
    return new Template(TextNode.valueOf(text), literals, expressions);
  }

  /**
   * Reads the expression that opens at {@code open}. It ends at the first pair of closing braces
   * before which it parses, since those in a string or a nested object leave it incomplete.
   */
  static <T> Braces<T> braces(String text, int open, Function<String, T> compile) {
    int start = open + OPEN.length();
    BrokenSyntax error = new BrokenSyntax("no '}}' closes this '{{'", open);
    for (int close = text.indexOf(CLOSE, start);
        close >= 0;
        close = text.indexOf(CLOSE, close + 1)) {
      try {
        return new Braces<>(compile.apply(text.substring(start, close)), close + CLOSE.length());
      } catch (BrokenSyntax broken) {
        if (start + broken.offset() > error.offset()) {
          error = broken.within(start);
        }
      }
    }
    throw error.refusal(text);
  }

  private static Expression compile(String code) {
    return PathExpression.parse(code.strip())
        .orElseGet(() -> JsProgram.ofExpression(code, DateFilter.parse(code)));
  }

  /** What one pair of braces holds, and the position after it. */
  record Braces<T>(T content, int end) {}
}
