package io.millrace.nodes.compare;

import static java.util.Objects.requireNonNull;

import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.WrongTypeMessage;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Scope;
import io.millrace.core.json.Json;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An operator that names the type it compares, as the Rule Switch configures it. */
public record TypedOperator(
    @Doc("The type as which both sides are read.")
        @WrongTypeMessage("unsupported operator type: use string, number, boolean or array")
        @Nullable ValueType type,
    @Doc(
            "`string` has all operations. `number` has those from `exists` to `is less than or equal to`. `boolean` has the two of equality. `array` has `contains`, `is equal to`, `is empty` and `is not empty`.")
        @Nullable Operation operation,
    @Doc(
            "For `number` only: true with the four operations that need no right value, else false. It may be left out.")
        @Nullable Boolean singleValue,
    @Doc("A caption, which changes nothing.") @Nullable String name) {
  private static final String LEFT = "leftValue";
  private static final String RIGHT = "rightValue";

  /** Compares two values that passed {@link #check}, or throws {@link NodeFailure}. */
  public boolean test(
      JsonTemplate leftValue,
      @Nullable JsonTemplate rightValue,
      boolean caseSensitive,
      Scope scope) {
    Operation chosen = requireNonNull(operation);
    Operand left = Operand.of(LEFT, leftValue, scope);
    Operand right = Operand.of(RIGHT, chosen.takesRightValue() ? rightValue : null, scope);
    if (chosen.orders() && (Json.isNothing(left.value()) || Json.isNothing(right.value()))) {
      return false;
    }
    return requireNonNull(type).prepare(chosen, right, caseSensitive).test(left);
  }

  /** On saving, reports on the {@code operator} and {@code rightValue} of a case. */
  public void check(@Nullable JsonTemplate rightValue, Problems problems) {
    Problems own = problems.in("operator");
    if (type == null) {
      own.add("type", "is required");
    }
    if (operation == null) {
      own.add("operation", "is required");
    }
    if (type == null || operation == null) {
      return;
    }
    String written = ConfigBinder.nameOf(operation);
    if (!type.operations().contains(operation)) {
      own.add(
          "operation",
          "'%s' does not apply to type %s, which has: %s"
              .formatted(
                  written,
                  ConfigBinder.nameOf(type),
                  type.operations().stream()
                      .map(ConfigBinder::nameOf)
                      .collect(Collectors.joining(", "))));
    } else if (type == ValueType.NUMBER
        && singleValue != null
        && singleValue == operation.takesRightValue()) {
      own.add("singleValue", "must be %s for '%s' on numbers".formatted(!singleValue, written));
    } else if (operation.takesRightValue()) {
      checkRight(type, operation, rightValue, problems);
    }
  }

  private static void checkRight(
      ValueType type, Operation operation, @Nullable JsonTemplate rightValue, Problems problems) {
    boolean mayBeNull = type == ValueType.ARRAY && operation == Operation.CONTAINS;
    if (rightValue != null) {
      Operand.check(RIGHT, rightValue, right -> type.prepare(operation, right, true), problems);
    } else if (!mayBeNull) {
      problems.add(RIGHT, "is required for '%s'".formatted(ConfigBinder.nameOf(operation)));
    }
  }
}
