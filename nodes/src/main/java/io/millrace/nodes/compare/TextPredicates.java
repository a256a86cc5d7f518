package io.millrace.nodes.compare;

import com.google.re2j.Pattern;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** What each {@link Operation} means for text. */
record TextPredicates(Operand right, boolean caseSensitive) {
  Predicate<Operand> of(Operation operation) {
    return switch (operation) {
      case IS_EMPTY, DOES_NOT_EXIST ->
          left -> !left.value().isContainerNode() && Values.isEmpty(left.value());
      case IS_NOT_EMPTY, EXISTS -> of(Operation.IS_EMPTY).negate();
      case CONTAINS -> search(String::contains);
      case DOES_NOT_CONTAIN -> of(Operation.CONTAINS).negate();
      case STARTS_WITH -> search(String::startsWith);
      case DOES_NOT_START_WITH -> of(Operation.STARTS_WITH).negate();
      case ENDS_WITH -> search(String::endsWith);
      case DOES_NOT_END_WITH -> of(Operation.ENDS_WITH).negate();
      case MATCHES_REGEX -> regex();
      case DOES_NOT_MATCH_REGEX -> regex().negate();
      case EQUAL, NOT_EQUAL, GREATER, LESS, GREATER_OR_EQUAL, LESS_OR_EQUAL -> order(operation);
    };
  }

  private Predicate<Operand> search(BiPredicate<String, String> test) {
    String part = folded(new Operand(right.name(), Values.present(right.name(), right.value())));
    return left -> test.test(folded(left), part);
  }

  /** The pattern keeps its case: in lower case {@code \D} would become {@code \d}. */
  private Predicate<Operand> regex() {
    Pattern pattern = Regexes.compile(right, caseSensitive);
    return left -> pattern.matcher(Values.text(left.name(), left.value())).find();
  }

  private Predicate<Operand> order(Operation operation) {
    int[] other = folded(right).codePoints().toArray();
    return left -> operation.holdsFor(Arrays.compare(folded(left).codePoints().toArray(), other));
  }

  private String folded(Operand side) {
    String text = Values.text(side.name(), side.value());
    return caseSensitive ? text : text.toLowerCase(Locale.ROOT);
  }
}
