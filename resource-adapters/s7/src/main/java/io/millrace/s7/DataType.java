package io.millrace.s7;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.millrace.connector.codec.NumberType;
import io.millrace.core.config.Problems;
import org.jspecify.annotations.Nullable;

/** What bytes of an S7 hold. */
enum DataType {
  @JsonProperty("BIT")
  BIT(null),
  @JsonProperty("BYTE")
  BYTE(NumberType.UINT8),
  @JsonProperty("WORD")
  WORD(NumberType.UINT16),
  @JsonProperty("DWORD")
  DWORD(NumberType.UINT32),
  @JsonProperty("INT")
  INT(NumberType.INT16),
  @JsonProperty("DINT")
  DINT(NumberType.INT32),
  @JsonProperty("REAL")
  REAL(NumberType.FLOAT32),
  @JsonProperty("LREAL")
  LREAL(NumberType.FLOAT64),
  @JsonProperty("CHAR")
  CHAR(null),
  @JsonProperty("STRING")
  STRING(null);

  /** A STRING starts with its declared length and its present length. */
  static final int STRING_HEADER = 2;

  static final int LONGEST_STRING = 254;

  final @Nullable NumberType number;

  DataType(@Nullable NumberType number) {
    this.number = number;
  }

  /** The bytes of one value, or of one character. */
  int width() {
    return number == null ? 1 : number.size();
  }

  boolean isText() {
    return this == CHAR || this == STRING;
  }

  /** The rules that reads and writes share. */
  void checkPlace(int start, int size, @Nullable Integer bitPos, Problems problems) {
    if (this == BIT && bitPos == null) {
      problems.add("bitPos", "is required when dataType is BIT");
    }
    // Forms send a 0 for every type.
    if (this != BIT && bitPos != null && bitPos != 0) {
      problems.add("bitPos", "applies to BIT only");
    }
    if (this == BIT && size != 1) {
      problems.add("size", "must be 1 for BIT");
    } else if (this == STRING && (size <= STRING_HEADER || size > STRING_HEADER + LONGEST_STRING)) {
      problems.add("size", "must be 3 to 256 for STRING: its declared length and a header of 2");
    } else if (size % width() != 0) {
      problems.add("size", "must be a multiple of %d for %s".formatted(width(), this));
    }
    if (start > Region.SIZE - size) {
      problems.add("start", "would reach past the last byte, " + (Region.SIZE - 1));
    }
  }
}
