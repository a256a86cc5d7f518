package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The type as which a {@link TypedOperator} reads both of its sides. */
public enum ValueType {
  STRING {
    @Override
    Set<Operation> operations() {
      return EnumSet.allOf(Operation.class);
    }

    @Override
    Predicate<Operand> prepare(Operation operation, Operand right, boolean caseSensitive) {
      return new TextPredicates(right, caseSensitive).of(operation);
    }
  },

  NUMBER {
    @Override
    Set<Operation> operations() {
      return EnumSet.range(Operation.EXISTS, Operation.LESS_OR_EQUAL);
    }

    @Override
    Predicate<Operand> prepare(Operation operation, Operand right, boolean caseSensitive) {
      if (!operation.takesRightValue()) {
        return STRING.prepare(operation, right, caseSensitive);
      }
      BigDecimal limit = Numbers.require(right.name(), right.value());
      return left ->
          operation.holdsFor(Numbers.require(left.name(), left.value()).compareTo(limit));
    }
  },

  BOOLEAN {
    @Override
    Set<Operation> operations() {
      return EnumSet.of(Operation.EQUAL, Operation.NOT_EQUAL);
    }

    @Override
    Predicate<Operand> prepare(Operation operation, Operand right, boolean caseSensitive) {
      boolean other = truth(right);
      return left -> operation.holdsFor(Boolean.compare(truth(left), other));
    }

    private boolean truth(Operand side) {
      return expect(side.value().isBoolean(), "true or false", side).booleanValue();
    }
  },

  ARRAY {
    @Override
    Set<Operation> operations() {
      return EnumSet.of(
          Operation.CONTAINS, Operation.EQUAL, Operation.IS_EMPTY, Operation.IS_NOT_EMPTY);
    }

    @Override
    Predicate<Operand> prepare(Operation operation, Operand right, boolean caseSensitive) {
      if (operation == Operation.CONTAINS) {
        Predicate<JsonNode> sought = Strictness.STRICT.anyOf(right.name(), List.of(right.value()));
        return left -> list(left).valueStream().anyMatch(sought);
      }
      if (operation == Operation.EQUAL) {
        JsonNode other = list(right);
        return left -> Values.same(list(left), other);
      }
      return left -> list(left).isEmpty() == (operation == Operation.IS_EMPTY);
    }

    private JsonNode list(Operand side) {
      return expect(side.value().isArray(), "an array", side);
    }
  };

  abstract Set<Operation> operations();

  /** Reads the right side, and gives the test for the left. Both refuse a value of another type. */
  abstract Predicate<Operand> prepare(Operation operation, Operand right, boolean caseSensitive);

  private static JsonNode expect(boolean fits, String expected, Operand side) {
    if (!fits) {
      throw NodeFailure.wrongData(side.name(), expected, side.value());
    }
    return side.value();
  }
}
