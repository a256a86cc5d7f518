package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.msg.WriteMultipleCoilsRequest;
import com.ghgande.j2mod.modbus.util.BitVector;
import io.millrace.connector.Access;
import io.millrace.connector.FunctionType;
import io.millrace.connector.codec.ReadBack;
import io.millrace.connector.codec.Values;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "modbus.write.multipleCoils",
    title = "Write multiple coils",
    node = "modbus.write",
    access = Access.MACHINE_WRITE,
    inputs = "values")
@Doc("Switches consecutive digital outputs in one request (function 15).")
record WriteCoils(
    @Doc(Docs.ADDRESS) @Min(0) @Max(65535) int address,
    @Doc("A list of true or false; also 1 or 0.") JsonNode values,
    @Doc("How many values there must be.") @Min(1) @Max(WriteCoils.LONGEST)
        @Nullable Integer quantity,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack,
    @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
    implements ModbusOperation, Checked {
  static final int LONGEST = 1968;

  @Override
  public void check(Problems problems) {
    Values.check(
        problems,
        "values",
        () -> RegisterWrite.checkLength("coils", bits().length, quantity, LONGEST, address));
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    byte[] bits = bits();
    BitVector coils = new BitVector(bits.length);
    ObjectNode written = Json.object().put("address", address).put("quantity", bits.length);
    ObjectNode record = written.deepCopy();
    ArrayNode states = record.putArray("values");
    for (int index = 0; index < bits.length; index++) {
      coils.setBit(index, bits[index] == 1);
      states.add(bits[index] == 1);
    }
    unit.sendEchoed(
        new WriteMultipleCoilsRequest(address, coils),
        4,
        Table.COILS.describe(address, bits.length),
        record);
    if (readBack) {
      unit.verify(Table.COILS, address, bits);
    }
    return written;
  }

  private byte[] bits() {
    List<JsonNode> given = Values.list(values);
    byte[] bits = new byte[given.size()];
    for (int index = 0; index < bits.length; index++) {
      bits[index] = (byte) (Values.bool(given.get(index)) ? 1 : 0);
    }
    return bits;
  }
}
