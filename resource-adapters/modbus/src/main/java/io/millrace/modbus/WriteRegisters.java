package io.millrace.modbus;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import io.millrace.connector.Access;
import io.millrace.connector.FunctionType;
import io.millrace.connector.codec.ReadBack;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "modbus.write.multipleRegisters",
    title = "Write multiple registers",
    node = "modbus.write",
    access = Access.MACHINE_WRITE,
    inputs = "values")
@Doc("Writes consecutive holding registers in one request (function 16).")
record WriteRegisters(
    @Doc(Docs.ADDRESS) @Min(0) @Max(65535) int address,
    @Doc(Docs.VALUES) @Nullable JsonNode values,
    @Doc(Docs.WRITTEN) @Min(1) @Max(WriteRegisters.LONGEST) @Nullable Integer quantity,
    @Doc(Docs.DATA_TYPE) @Default("raw") DataType dataType,
    @Doc(Docs.WORD_ORDER) @Default("highFirst") Order wordOrder,
    @Doc(Docs.BYTE_ORDER) @Default("highFirst") @Advanced Order byteOrder,
    @Doc(Docs.SCALE) @Nullable BigDecimal scale,
    @Doc(Docs.OFFSET) @Nullable BigDecimal offset,
    @Doc(Docs.MIN) @Nullable BigDecimal min,
    @Doc(Docs.MAX) @Nullable BigDecimal max,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack,
    @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
    implements RegisterWrite {
  static final int LONGEST = 123;

  @Override
  public void check(Problems problems) {
    checkWholeValues(problems, "quantity", requireNonNullElse(quantity, 0));
    checkWrite(problems, "values");
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    byte[] bytes = encoded();
    unit.sendEchoed(
        new WriteMultipleRegistersRequest(address, Unit.registers(bytes)),
        4,
        target(bytes),
        record("values", bytes));
    verify(unit, bytes);
    return Json.object().put("address", address).put("quantity", bytes.length / 2);
  }

  @Override
  public int longest() {
    return LONGEST;
  }
}
