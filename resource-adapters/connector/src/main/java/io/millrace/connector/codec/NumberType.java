package io.millrace.connector.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;

/**
 * The numbers that controllers hold, as big-endian bytes. See {@link ByteLayout} for other orders.
 */
public enum NumberType {
  INT8(1, true),
  UINT8(1, false),
  INT16(2, true),
  UINT16(2, false),
  INT32(4, true),
  UINT32(4, false),
  INT64(8, true),
  UINT64(8, false),
  FLOAT32(4, true),
  FLOAT64(8, true);

  private final int size;
  private final boolean signed;

  NumberType(int size, boolean signed) {
    this.size = size;
    this.signed = signed;
  }

  /** In bytes. */
  public int size() {
    return size;
  }

  public boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }

  /** A float32 comes in its shortest form, and NaN and infinity as null. */
  public JsonNode decode(byte[] bytes, int offset) {
    long bits = signed ? bytes[offset] : bytes[offset] & 0xFF;
    for (int index = 1; index < size; index++) {
      bits = bits << 8 | (bytes[offset + index] & 0xFF);
    }
    return switch (this) {
      case FLOAT32 -> Values.of(Float.intBitsToFloat((int) bits));
      case FLOAT64 -> Values.of(Double.longBitsToDouble(bits));
      case UINT64 ->
          bits < 0
              ? BigIntegerNode.valueOf(new BigInteger(Long.toUnsignedString(bits)))
              : Values.of(bits);
      default -> Values.of(bits);
    };
  }

  /** Throws {@link IllegalArgumentException} with the reason, where the value does not fit. */
  public byte[] encode(BigDecimal value) {
    long bits = isFloat() ? floatBits(value) : wholeBits(value);
    return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(bits).array(), 8 - size, 8);
  }

  private long floatBits(BigDecimal value) {
    double nearest =
        this == FLOAT32 ? Float.parseFloat(value.toString()) : Double.parseDouble(value.toString());
    if (Double.isInfinite(nearest)) {
      throw new IllegalArgumentException("%s is too large for %s".formatted(value, label()));
    }
    return this == FLOAT32
        ? Float.floatToIntBits((float) nearest)
        : Double.doubleToLongBits(nearest);
  }

  private long wholeBits(BigDecimal value) {
    BigInteger beyond = BigInteger.ONE.shiftLeft(8 * size - (signed ? 1 : 0));
    BigDecimal least = signed ? new BigDecimal(beyond.negate()) : BigDecimal.ZERO;
    BigDecimal most = new BigDecimal(beyond.subtract(BigInteger.ONE));
    if (value.compareTo(least) < 0
        || value.compareTo(most) > 0
        || value.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException(
          "%s does not fit %s, which holds whole numbers from %s to %s"
              .formatted(value, label(), least, most));
    }
    return value.longValue();
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
