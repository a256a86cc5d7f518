package io.millrace.connector.codec;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A write function's optional {@code min} and {@code max}. */
public interface Bounds {
  String MIN = "The least number that may be written.";
  String MAX = "The greatest number that may be written.";

  @Nullable BigDecimal min();

  @Nullable BigDecimal max();

  /** Bounds on a type that is no number would protect nothing, and so are refused. */
  default void checkBounds(Problems problems, boolean numeric) {
    BigDecimal min = min();
    BigDecimal max = max();
    if (!numeric && (min != null || max != null)) {
      problems.add(min == null ? "max" : "min", "applies to numbers only");
    } else {
      checkOrder(problems, min, max);
    }
  }

  static void checkOrder(Problems problems, @Nullable BigDecimal min, @Nullable BigDecimal max) {
    if (min != null && max != null && min.compareTo(max) > 0) {
      problems.add("max", "must not be less than min");
    }
  }

  /** Throws {@link IllegalArgumentException} where the value is out of bounds or does not fit. */
  default byte[] encodeWithin(NumberType type, JsonNode value) {
    return type.encode(Values.within(Values.number(value), min(), max()));
  }
}
