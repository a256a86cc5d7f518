package io.millrace.modbus;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.ghgande.j2mod.modbus.msg.ReadWriteMultipleRequest;
import io.millrace.connector.Access;
import io.millrace.connector.FunctionType;
import io.millrace.connector.codec.ReadBack;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "modbus.write.readWriteRegisters",
    title = "Write and read registers",
    node = "modbus.write",
    access = Access.MACHINE_WRITE,
    inputs = "values")
@Doc(
    "Writes holding registers and then reads some, in one request (function 23). Gives what it read.")
record ReadWriteRegisters(
    @Doc("The first address to read, counted from 0.") @Min(0) @Max(65535) int readAddress,
    @Doc(Docs.REGISTERS) @Min(1) @Max(ReadRegisters.LONGEST_READ) @Nullable Integer readQuantity,
    @Doc("The first address to write, counted from 0.") @Min(0) @Max(65535) int writeAddress,
    @Doc(Docs.VALUES) @Nullable JsonNode values,
    @Doc(Docs.WRITTEN) @Min(1) @Max(ReadWriteRegisters.LONGEST) @Nullable Integer writeQuantity,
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
  static final int LONGEST = 121;

  @Override
  public void check(Problems problems) {
    checkWholeValues(problems, "readQuantity", readLength());
    checkWholeValues(problems, "writeQuantity", requireNonNullElse(writeQuantity, 0));
    Table.checkRange(problems, "readQuantity", readAddress, readLength());
    checkWrite(problems, "values");
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    byte[] bytes = encoded();
    ReadWriteMultipleRequest request =
        new ReadWriteMultipleRequest(
            unit.id(), readAddress, readLength(), writeAddress, bytes.length / 2);
    request.setRegisters(Unit.registers(bytes));
    byte[] read =
        Unit.counted(unit.send(request, target(bytes), record("values", bytes)), 2 * readLength());
    verify(unit, bytes);
    return decode(read);
  }

  @Override
  public int address() {
    return writeAddress;
  }

  @Override
  public @Nullable Integer quantity() {
    return writeQuantity;
  }

  @Override
  public int longest() {
    return LONGEST;
  }

  private int readLength() {
    return requireNonNullElse(readQuantity, dataType.width());
  }
}
