package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads numbers exactly: no value passes through a double on its way to a comparison. */
public final class Numbers {
  private static final Pattern NUMERIC_TEXT =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,6})?");

  /** As for JSON numbers. Parsing longer ones would cost more than linear time. */
  private static final int MAX_LENGTH = 1000;

  private Numbers() {}

  /** The value of a number, or of text that is one. */
  public static Optional<BigDecimal> parse(JsonNode value) {
    if (value.isIntegralNumber() || value.isBigDecimal()) {
      return Optional.of(value.decimalValue());
    }
    // Floats go by their shortest text too: 21.3f is 21.3, not 21.299999237060547.
    String text = value.isNumber() || value.isTextual() ? value.asText().strip() : "";
    return text.length() <= MAX_LENGTH && NUMERIC_TEXT.matcher(text).matches()
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }

  public static BigDecimal require(String field, JsonNode value) {
    return parse(value).orElseThrow(() -> NodeFailure.wrongData(field, "a number", value));
  }

  /** A whole number that is no less than {@code least}. One above {@code cap} counts as that. */
  public static int requireWhole(String field, JsonNode value, int least, int cap) {
    return parse(value)
        .filter(number -> number.stripTrailingZeros().scale() <= 0)
        .filter(number -> number.compareTo(BigDecimal.valueOf(least)) >= 0)
        .orElseThrow(
            () -> NodeFailure.wrongData(field, "a whole number of at least " + least, value))
        .min(BigDecimal.valueOf(cap))
        .intValue();
  }
}
