package io.millrace.s7;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.connector.codec.Ascii;
import io.millrace.connector.codec.NumberType;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

/** One named value to read. */
record DataPoint(
    @Doc("Its key in the output.") @NotBlank String name,
    @Doc(Docs.START) @Min(0) int start,
    @Doc("In bytes, with a STRING's header of 2. Room for several numbers gives a list.")
        @Min(1)
        @Max(65536)
        int size,
    @Doc(Docs.DATA_TYPE) DataType dataType,
    @Doc(Docs.BIT_POS) @Min(0) @Max(7) @Nullable Integer bitPos)
    implements Checked {

  @Override
  public void check(Problems problems) {
    dataType.checkPlace(start, size, bitPos, problems);
  }

  ObjectNode toJson(byte[] bytes) {
    ObjectNode json = Json.object();
    json.set("value", decode(bytes));
    ArrayNode raw =
        json.put("dataType", dataType.name())
            .put("start", start)
            .put("size", size)
            .putArray("rawBuffer");
    for (byte one : bytes) {
      raw.add(one & 0xFF);
    }
    return json;
  }

  JsonNode decode(byte[] bytes) {
    NumberType number = dataType.number;
    if (number != null) {
      ArrayNode values = Json.array();
      for (int offset = 0; offset < size; offset += number.size()) {
        values.add(number.decode(bytes, offset));
      }
      return values.size() == 1 ? values.get(0) : values;
    }
    return switch (dataType) {
      case BIT -> BooleanNode.valueOf((bytes[0] >> requireNonNull(bitPos) & 1) == 1);
      case STRING ->
          TextNode.valueOf(Ascii.decode(bytes, DataType.STRING_HEADER, stringLength(bytes)));
      default -> TextNode.valueOf(Ascii.decode(bytes, 0, lengthWithoutPadding(bytes)));
    };
  }

  private int stringLength(byte[] bytes) {
    int declared = bytes[0] & 0xFF;
    int length = bytes[1] & 0xFF;
    if (length > declared || length > size - DataType.STRING_HEADER) {
      throw new NodeFailure(
              ErrorCode.DEVICE_ERROR,
              "point '%s' is no STRING of %d bytes: its header says %d of %d characters. Check its start and size"
                  .formatted(name, size, length, declared))
          .certain();
    }
    return length;
  }

  private static int lengthWithoutPadding(byte[] bytes) {
    int length = bytes.length;
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    return length;
  }
}
