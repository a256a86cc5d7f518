package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Writes JSON byte for byte as PHP's {@code json_encode} does with no flags, so that a receiver
 * which encodes the parsed body again arrives at the same signature. A number with more digits than
 * PHP can hold keeps them all.
 */
final class PhpJson {
  private static final int MOST_PLAIN_DIGITS = 17;
  private static final int MOST_LEADING_ZEROS = 3;

  private final StringBuilder out = new StringBuilder();

  private PhpJson() {}

  static byte[] encode(JsonNode json) {
    PhpJson writer = new PhpJson();
    writer.value(json);
    return writer.out.toString().getBytes(US_ASCII);
  }

  private void value(JsonNode json) {
    if (json.isObject()) {
      out.append('{');
      json.forEachEntry(
          (name, member) -> {
            text(name);
            out.append(':');
            value(member);
            out.append(',');
          });
      close(json, '}');
    } else if (json.isArray()) {
      out.append('[');
      for (JsonNode item : json) {
        value(item);
        out.append(',');
      }
      close(json, ']');
    } else if (Json.isNothing(json)) {
      out.append("null");
    } else if (json.isFloatingPointNumber()) {
      out.append(fraction(json));
    } else if (json.isNumber() || json.isBoolean()) {
      out.append(json.asText());
    } else {
      text(json.asText());
    }
  }

  private void close(JsonNode container, char bracket) {
    if (!container.isEmpty()) {
      out.setLength(out.length() - 1);
    }
    out.append(bracket);
  }

  private static String fraction(JsonNode json) {
    if (!json.isBigDecimal() && !Double.isFinite(json.doubleValue())) {
      return "null";
    }
    // Jackson finds the shortest digits of a double, which Java 17's own toString does not always.
    BigDecimal number =
        (json.isBigDecimal() ? json.decimalValue() : new BigDecimal(Json.write(json)))
            .stripTrailingZeros();
    long digitsBeforePoint = (long) number.precision() - number.scale();
    if (digitsBeforePoint >= -MOST_LEADING_ZEROS && digitsBeforePoint <= MOST_PLAIN_DIGITS) {
      return number.toPlainString();
    }
    String digits = number.unscaledValue().abs().toString();
    return String.format(
        Locale.ROOT,
        "%s%s.%se%+d",
        number.signum() < 0 ? "-" : "",
        digits.charAt(0),
        digits.length() == 1 ? "0" : digits.substring(1),
        digitsBeforePoint - 1);
  }

  private void text(String text) {
    out.append('"');
    for (int index = 0; index < text.length(); index++) {
      char c = text.charAt(index);
      int shortEscape = "\"\\/\b\f\n\r\t".indexOf(c);
      if (shortEscape >= 0) {
        out.append('\\').append("\"\\/bfnrt".charAt(shortEscape));
      } else if (c < ' ' || c > 0x7f) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
