package io.millrace.fins;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.connector.codec.Ascii;
import io.millrace.connector.codec.ByteLayout;
import io.millrace.connector.codec.NumberType;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What memory holds. */
enum DataType {
  @JsonProperty("Bit")
  BIT(null),
  @JsonProperty("Word")
  WORD(NumberType.UINT16),
  @JsonProperty("DWord")
  DWORD(NumberType.UINT32),
  @JsonProperty("Real")
  REAL(NumberType.FLOAT32),
  @JsonProperty("Bytes")
  BYTES(null),
  @JsonProperty("String")
  STRING(null);

  final @Nullable NumberType number;

  DataType(@Nullable NumberType number) {
    this.number = number;
  }

  String label() {
    return ConfigBinder.nameOf(this);
  }

  /** Whether it is a single value, whose {@code count} is in bytes. */
  boolean isBlob() {
    return this == BYTES || this == STRING;
  }

  /** How many words or bits that many values take. */
  int items(int count) {
    if (number != null) {
      return count * number.size() / 2;
    }
    return isBlob() ? (count + 1) / 2 : count;
  }

  ArrayNode decode(byte[] data, int count) {
    ArrayNode values = Json.array();
    if (number != null) {
      for (int index = 0; index < count; index++) {
        values.add(
            number.decode(
                ByteLayout.LOW_WORD_FIRST.reorder(data, index * number.size(), number.size()), 0));
      }
    } else if (this == STRING) {
      values.add(
          Ascii.decode(
              data,
              0,
              IntStream.range(0, count)
                  .filter(index -> data[index] == 0)
                  .findFirst()
                  .orElse(count)));
    } else if (this == BYTES) {
      ArrayNode bytes = values.addArray();
      IntStream.range(0, count).forEach(index -> bytes.add(data[index] & 0xFF));
    } else {
      IntStream.range(0, count).forEach(index -> values.add(data[index] == 1));
    }
    return values;
  }
}
