package io.millrace.modbus;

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
import org.jspecify.annotations.Nullable;

/** Functions 1 and 2. */
interface ReadBits extends RangeRead, Checked {
  int quantity();

  @FunctionType(id = "modbus.read.coils", title = "Read coils", node = "modbus.read")
  @Doc("Reads digital outputs, as booleans (function 1).")
  record Coils(
      @Doc(Docs.ADDRESS) @Min(0) @Max(65535) int address,
      @Doc("How many coils to read.") @Default("1") @Min(1) @Max(Table.SIZE) int quantity,
      @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
      implements ReadBits {
    @Override
    public Table table() {
      return Table.COILS;
    }
  }

  @FunctionType(
      id = "modbus.read.discreteInputs",
      title = "Read discrete inputs",
      node = "modbus.read")
  @Doc("Reads digital inputs, as booleans (function 2).")
  record DiscreteInputs(
      @Doc(Docs.ADDRESS) @Min(0) @Max(65535) int address,
      @Doc("How many inputs to read.") @Default("1") @Min(1) @Max(Table.SIZE) int quantity,
      @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
      implements ReadBits {
    @Override
    public Table table() {
      return Table.DISCRETE_INPUTS;
    }
  }

  @Override
  default void check(Problems problems) {
    Table.checkRange(problems, "quantity", address(), quantity());
  }

  @Override
  default int length() {
    return quantity();
  }

  @Override
  default int valueWidth() {
    return 1;
  }

  @Override
  default JsonNode values(byte[] image) {
    ArrayNode values = Json.array();
    for (byte bit : image) {
      values.add(bit == 1);
    }
    return values;
  }
}
