package io.millrace.connector.codec;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Between JSON and the values of a device. What reads a value to be written throws {@link
 * IllegalArgumentException} with the reason, and guesses nothing.
 */
public final class Values {
  /** Beyond any float64, and small enough for arithmetic to stay quick. */
  private static final int LARGEST_EXPONENT = 1100;

  private Values() {}

  public static JsonNode of(long value) {
    return value == (int) value ? IntNode.valueOf((int) value) : LongNode.valueOf(value);
  }

  /** The shortest decimal that gives this float back: 21.3, not 21.299999237060547. */
  public static JsonNode of(float value) {
    return Float.isFinite(value) ? decimal(NumberOutput.toString(value, true)) : Json.NULL;
  }

  public static JsonNode of(double value) {
    return Double.isFinite(value) ? decimal(NumberOutput.toString(value, true)) : Json.NULL;
  }

  /** A number, or text that holds one. */
  public static BigDecimal number(JsonNode value) {
    try {
      BigDecimal number = new BigDecimal(value.asText().strip());
      if (Math.abs((long) number.scale()) <= LARGEST_EXPONENT) {
        return number;
      }
    } catch (NumberFormatException notANumber) {
      throw mustBe("a number", value);
    }
    throw mustBe("a number of a size that a device can hold", value);
  }

  /** True, false, 1 or 0, also as text. */
  public static boolean bool(JsonNode value) {
    return switch (value.asText().strip().toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw mustBe("true or false", value);
    };
  }

  /** The items of a list that is not empty, or a single value as a list of one. */
  public static List<JsonNode> list(JsonNode values) {
    if (values.isArray() && values.isEmpty()) {
      throw mustBe("at least one value", values);
    }
    return values.isArray() ? values.valueStream().toList() : List.of(values);
  }

  /** The value, if it lies within a function's optional {@code min} and {@code max}. */
  public static BigDecimal within(
      BigDecimal value, @Nullable BigDecimal min, @Nullable BigDecimal max) {
    if (min != null && value.compareTo(min) < 0) {
      throw new IllegalArgumentException(
          "%s is below the function's min of %s".formatted(value, min));
    }
    if (max != null && value.compareTo(max) > 0) {
      throw new IllegalArgumentException(
          "%s is above the function's max of %s".formatted(value, max));
    }
    return value;
  }

  /** For {@code Checked.check}: runs an encoding, and reports its refusal as a field's problem. */
  public static void check(Problems problems, String field, Runnable encoding) {
    try {
      encoding.run();
    } catch (IllegalArgumentException refused) {
      problems.add(field, String.valueOf(refused.getMessage()));
    }
  }

  public static IllegalArgumentException mustBe(String expected, JsonNode found) {
    return new IllegalArgumentException(
        "must be %s, but is %s".formatted(expected, Json.preview(found)));
  }

  /** Whole numbers of a usual size are written out, rather than as 8.607918E+9. */
  private static JsonNode decimal(String digits) {
    BigDecimal value = new BigDecimal(digits);
    return DecimalNode.valueOf(
        value.scale() < 0 && value.scale() > -20 ? value.setScale(0) : value);
  }
}
