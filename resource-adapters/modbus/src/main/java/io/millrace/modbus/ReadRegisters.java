package io.millrace.modbus;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Functions 3 and 4. */
interface ReadRegisters extends RangeRead, RegisterFormat, Checked {
  int LONGEST_READ = 125;
  String BIT = "With type `bits`, gives only this bit of each register; 0 is the lowest.";

  @Nullable Integer quantity();

  @Nullable Integer bit();

  @FunctionType(
      id = "modbus.read.holdingRegisters",
      title = "Read holding registers",
      node = "modbus.read")
  @Doc("Reads setpoints and other registers that can be written (function 3).")
  record Holding(
      @Doc(Docs.ADDRESS) @Min(0) @Max(65535) int address,
      @Doc(Docs.REGISTERS) @Min(1) @Max(Table.SIZE) @Nullable Integer quantity,
      @Doc(Docs.DATA_TYPE) @Default("raw") DataType dataType,
      @Doc(Docs.WORD_ORDER) @Default("highFirst") Order wordOrder,
      @Doc(Docs.BYTE_ORDER) @Default("highFirst") @Advanced Order byteOrder,
      @Doc(Docs.SCALE) @Nullable BigDecimal scale,
      @Doc(Docs.OFFSET) @Nullable BigDecimal offset,
      @Doc(BIT) @Min(0) @Max(15) @Nullable Integer bit,
      @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
      implements ReadRegisters {
    @Override
    public Table table() {
      return Table.HOLDING_REGISTERS;
    }
  }

  @FunctionType(
      id = "modbus.read.inputRegisters",
      title = "Read input registers",
      node = "modbus.read")
  @Doc("Reads measurements and other read-only registers (function 4).")
  record Input(
      @Doc(Docs.ADDRESS) @Min(0) @Max(65535) int address,
      @Doc(Docs.REGISTERS) @Min(1) @Max(Table.SIZE) @Nullable Integer quantity,
      @Doc(Docs.DATA_TYPE) @Default("raw") DataType dataType,
      @Doc(Docs.WORD_ORDER) @Default("highFirst") Order wordOrder,
      @Doc(Docs.BYTE_ORDER) @Default("highFirst") @Advanced Order byteOrder,
      @Doc(Docs.SCALE) @Nullable BigDecimal scale,
      @Doc(Docs.OFFSET) @Nullable BigDecimal offset,
      @Doc(BIT) @Min(0) @Max(15) @Nullable Integer bit,
      @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
      implements ReadRegisters {
    @Override
    public Table table() {
      return Table.INPUT_REGISTERS;
    }
  }

  @Override
  default void check(Problems problems) {
    checkFormat(problems);
    checkWholeValues(problems, "quantity", length());
    Table.checkRange(problems, "quantity", address(), length());
    if (valueWidth() > LONGEST_READ) {
      problems.add("quantity", "must be at most 125 for a string, which has to come in one reply");
    }
    if (bit() != null && dataType() != DataType.BITS) {
      problems.add("bit", "needs the dataType bits");
    }
  }

  @Override
  default int length() {
    return requireNonNullElse(quantity(), dataType().width());
  }

  @Override
  default int valueWidth() {
    return dataType() == DataType.STRING ? length() : dataType().width();
  }

  @Override
  default JsonNode values(byte[] image) {
    ArrayNode all = decode(image);
    Integer bit = bit();
    return bit == null
        ? all
        : Json.array()
            .addAll(
                IntStream.range(0, length()).mapToObj(index -> all.get(16 * index + bit)).toList());
  }
}
