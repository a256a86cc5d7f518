package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.codec.Bounds;
import io.millrace.connector.codec.Values;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** What the writes of typed values to holding registers share. */
interface RegisterWrite extends ModbusOperation, RegisterFormat, Checked {
  int address();

  /** Null in a saved function that leaves them to its nodes. */
  @Nullable JsonNode values();

  @Nullable Integer quantity();

  @Nullable BigDecimal min();

  @Nullable BigDecimal max();

  boolean readBack();

  /** How many registers fit in the function's frame. */
  int longest();

  static void checkLength(
      String things, int length, @Nullable Integer quantity, int longest, int address) {
    if (quantity != null && length != quantity) {
      throw new IllegalArgumentException(
          "would fill %d %s, but the function is for %d".formatted(length, things, quantity));
    }
    if (length > longest) {
      throw new IllegalArgumentException(
          "would fill %d %s, but one frame holds %d, and a write is never split"
              .formatted(length, things, longest));
    }
    if (address + length > Table.SIZE) {
      throw new IllegalArgumentException("would reach past the last address, 65535");
    }
  }

  default void checkWrite(Problems problems, String valueField) {
    int before = problems.count();
    checkFormat(problems);
    checkNumeric(problems, "min", min());
    checkNumeric(problems, "max", max());
    Bounds.checkOrder(problems, min(), max());
    if (problems.count() == before) {
      Values.check(problems, valueField, this::encoded);
    }
  }

  default byte[] encoded() {
    JsonNode values = values();
    if (values == null) {
      throw new IllegalArgumentException("is required");
    }
    byte[] bytes = encode(Values.list(values), min(), max());
    Integer quantity = quantity();
    if (dataType() == DataType.STRING && quantity != null && bytes.length < 2 * quantity) {
      bytes = Arrays.copyOf(bytes, 2 * quantity);
    }
    checkLength("registers", bytes.length / 2, quantity, longest(), address());
    return bytes;
  }

  default String target(byte[] encoded) {
    return Table.HOLDING_REGISTERS.describe(address(), encoded.length / 2);
  }

  /** For the journal and the audit log. */
  default ObjectNode record(String valueField, byte[] encoded) {
    return Json.object()
        .put("address", address())
        .put("dataType", ConfigBinder.nameOf(dataType()))
        .put("hex", HexFormat.of().withUpperCase().formatHex(encoded))
        .set(valueField, values());
  }

  default void verify(Unit unit, byte[] encoded) throws IOException {
    if (readBack()) {
      unit.verify(Table.HOLDING_REGISTERS, address(), encoded);
    }
  }
}
