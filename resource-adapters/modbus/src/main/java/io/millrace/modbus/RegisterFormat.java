package io.millrace.modbus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import io.millrace.connector.codec.ByteLayout;
import io.millrace.connector.codec.NumberType;
import io.millrace.connector.codec.Values;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parameters that turn registers into values, and values into registers. */
interface RegisterFormat {
  /** Lets 0.30000000000000004, as JavaScript computes it, be three steps of 0.1. */
  BigDecimal ROUNDING_NOISE = new BigDecimal("1e-6");

  DataType dataType();

  Order wordOrder();

  Order byteOrder();

  @Nullable BigDecimal scale();

  @Nullable BigDecimal offset();

  default void checkFormat(Problems problems) {
    BigDecimal scale = scale();
    if (scale != null && scale.signum() == 0) {
      problems.add("scale", "must not be 0");
    }
    checkNumeric(problems, "scale", scale);
    checkNumeric(problems, "offset", offset());
  }

  default void checkNumeric(Problems problems, String field, @Nullable BigDecimal given) {
    if (given != null && dataType().number == null) {
      problems.add(field, "applies to numbers only, not to " + ConfigBinder.nameOf(dataType()));
    } else if (given != null) {
      Values.check(problems, field, () -> Values.number(DecimalNode.valueOf(given)));
    }
  }

  default void checkWholeValues(Problems problems, String field, int registers) {
    if (registers % dataType().width() != 0) {
      problems.add(
          field,
          "counts registers, so for %s it must be a multiple of %d"
              .formatted(ConfigBinder.nameOf(dataType()), dataType().width()));
    }
  }

  default ArrayNode decode(byte[] registers) {
    ArrayNode values = Json.array();
    NumberType number = dataType().number;
    if (dataType() == DataType.STRING) {
      int end = registers.length;
      byte[] text = swapped(registers);
      while (end > 0 && text[end - 1] == 0) {
        end--;
      }
      return values.add(new String(text, 0, end, ISO_8859_1));
    }
    int size = 2 * dataType().width();
    for (int at = 0; at < registers.length; at += size) {
      byte[] value = layout().reorder(registers, at, size);
      if (number != null) {
        values.add(scaled(number.decode(value, 0)));
      } else if (dataType() == DataType.HEX) {
        values.add(HexFormat.of().withUpperCase().formatHex(value));
      } else {
        int word = ByteBuffer.wrap(value).getChar();
        IntStream.range(0, 16).forEach(bit -> values.add((word >> bit & 1) == 1));
      }
    }
    return values;
  }

  /** Throws {@link IllegalArgumentException} with the reason, where a value does not fit. */
  default byte[] encode(List<JsonNode> values, @Nullable BigDecimal min, @Nullable BigDecimal max) {
    NumberType number = dataType().number;
    if (number == null) {
      return swapped(
          switch (dataType()) {
            case STRING -> text(values);
            case HEX -> hex(values);
            default -> bits(values);
          });
    }
    ByteBuffer registers = ByteBuffer.allocate(values.size() * number.size());
    for (JsonNode value : values) {
      byte[] bytes = unscaled(Values.within(Values.number(value), min, max), number);
      registers.put(layout().reorder(bytes, 0, bytes.length));
    }
    return registers.array();
  }

  private ByteLayout layout() {
    return new ByteLayout(wordOrder() == Order.LOW_FIRST, byteOrder() == Order.LOW_FIRST);
  }

  private byte[] swapped(byte[] registers) {
    return new ByteLayout(false, byteOrder() == Order.LOW_FIRST)
        .reorder(registers, 0, registers.length);
  }

  private boolean isScaled() {
    return scale() != null || offset() != null;
  }

  private JsonNode scaled(JsonNode raw) {
    if (!isScaled() || raw.isNull()) {
      return raw;
    }
    BigDecimal product = raw.decimalValue().multiply(requireNonNullElse(scale(), BigDecimal.ONE));
    return DecimalNode.valueOf(product.add(requireNonNullElse(offset(), BigDecimal.ZERO)));
  }

  private byte[] unscaled(BigDecimal value, NumberType number) {
    if (!isScaled()) {
      return number.encode(value);
    }
    BigDecimal raw =
        value
            .subtract(requireNonNullElse(offset(), BigDecimal.ZERO))
            .divide(requireNonNullElse(scale(), BigDecimal.ONE), MathContext.DECIMAL128);
    BigDecimal whole = raw.setScale(0, RoundingMode.HALF_EVEN);
    boolean round = !number.isFloat() && raw.subtract(whole).abs().compareTo(ROUNDING_NOISE) < 0;
    try {
      return number.encode(round ? whole : raw);
    } catch (IllegalArgumentException unfit) {
      throw new IllegalArgumentException(
          "after undoing scale and offset from %s, %s".formatted(value, unfit.getMessage()), unfit);
    }
  }

  private static byte[] text(List<JsonNode> values) {
    JsonNode value = values.get(0);
    boolean isText = values.size() == 1 && (value.isTextual() || value.isNumber());
    if (!isText || !ISO_8859_1.newEncoder().canEncode(value.asText())) {
      throw Values.mustBe("one text of Latin-1 characters", Json.of(values));
    }
    byte[] bytes = value.asText().getBytes(ISO_8859_1);
    return Arrays.copyOf(bytes, Math.max(2, bytes.length + bytes.length % 2));
  }

  private static byte[] hex(List<JsonNode> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (JsonNode value : values) {
      String digits = value.asText().replaceFirst("^0[xX]", "").replace(" ", "");
      if (!value.isTextual()
          || digits.isEmpty()
          || digits.length() % 4 != 0
          || !digits.chars().allMatch(HexFormat::isHexDigit)) {
        throw Values.mustBe("text with four hex digits for each register", value);
      }
      bytes.writeBytes(HexFormat.of().parseHex(digits));
    }
    return bytes.toByteArray();
  }

  private static byte[] bits(List<JsonNode> values) {
    if (values.size() % 16 != 0) {
      throw new IllegalArgumentException(
          "must be 16 booleans for each register, but are " + values.size());
    }
    byte[] bytes = new byte[values.size() / 8];
    for (int bit = 0; bit < values.size(); bit++) {
      if (Values.bool(values.get(bit))) {
        bytes[(bit / 8) ^ 1] |= (byte) (1 << (bit % 8));
      }
    }
    return bytes;
  }
}
