package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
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
    id = "modbus.write.singleRegister",
    title = "Write single register",
    node = "modbus.write",
    access = Access.MACHINE_WRITE,
    inputs = "value")
@Doc("Writes one holding register (function 6).")
record WriteRegister(
    @Doc("The register's address, counted from 0.") @Min(0) @Max(65535) int address,
    @Doc("The value to write.") @Nullable JsonNode value,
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

  @Override
  public void check(Problems problems) {
    if (dataType.width() > 1) {
      problems.add(
          "dataType",
          "needs %d registers; use modbus.write.multipleRegisters".formatted(dataType.width()));
    } else {
      checkWrite(problems, "value");
    }
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    byte[] bytes = encoded();
    unit.sendEchoed(
        new WriteSingleRegisterRequest(address, Unit.registers(bytes)[0]),
        4,
        target(bytes),
        record("value", bytes));
    verify(unit, bytes);
    ArrayNode written = decode(bytes);
    return Json.object()
        .put("address", address)
        .set("value", written.size() == 1 ? written.get(0) : written);
  }

  @Override
  public @Nullable JsonNode values() {
    return value;
  }

  @Override
  public Integer quantity() {
    return 1;
  }

  @Override
  public int longest() {
    return 1;
  }
}
