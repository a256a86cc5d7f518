package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Scope;
import io.millrace.core.json.FieldPath;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A field, an operator and a value, as Switch, If and Filter configure them. */
public record Comparison(FieldPath field, Operator operator, @Nullable JsonTemplate value) {
  private static final String VALUE = "value";

  /**
   * Evaluates the value once, and gives the test for what stands in the field. Both throw {@link
   * NodeFailure} on data that the operator cannot compare.
   */
  public Predicate<JsonNode> prepare(Strictness strictness, Scope scope, ZonedDateTime now) {
    return prepare(strictness, Operand.of(VALUE, operator.takesValue() ? value : null, scope), now);
  }

  private Predicate<JsonNode> prepare(Strictness strictness, Operand operand, ZonedDateTime now) {
    String name = field.isEmpty() ? "input" : field.toString();
    return new OperatorPredicates(name, operand, strictness, now).of(operator);
  }

  /** On saving, reports on {@code value}. */
  public void checkValue(Strictness strictness, Problems problems) {
    if (!operator.takesValue()) {
      return;
    }
    if (value == null) {
      problems.add(VALUE, "is required for " + ConfigBinder.nameOf(operator));
    } else {
      ZonedDateTime anyTime = Instant.EPOCH.atZone(ZoneOffset.UTC);
      Operand.check(VALUE, value, operand -> prepare(strictness, operand, anyTime), problems);
    }
  }

  /** On saving, refuses a template in place of a path: it would find nothing, and say nothing. */
  public static void checkPath(String name, FieldPath path, Problems problems) {
    if (path.toString().contains("{{")) {
      problems.add(name, "must be a path such as reply.code, without {{ }}");
    }
  }
}
