package io.millrace.core.expression;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;

/** Splits a template into the author's text and the expressions in it. */
final class TemplateParser {
  private TemplateParser() {}

  static Template parse(String text) {
    List<String> literals = new ArrayList<>();
    List<Expression> expressions = new ArrayList<>();
    int at = 0;
    for (int open = text.indexOf("{{"); open >= 0; open = text.indexOf("{{", at)) {
      int close = text.indexOf("}}", open);
      if (close < 0) {
        throw new IllegalArgumentException("has a '{{' that no '}}' closes");
      }
      literals.add(text.substring(at, open));
      expressions.add(
          PathExpression.parse(text.substring(open + 2, close).strip())
              .orElseThrow(() -> new IllegalArgumentException("is not a plain path")));
      at = close + 2;
    }
    literals.add(text.substring(at));
    return new Template(TextNode.valueOf(text), literals, expressions);
  }
}
