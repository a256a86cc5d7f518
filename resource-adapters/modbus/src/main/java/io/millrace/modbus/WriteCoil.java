package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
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
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "modbus.write.singleCoil",
    title = "Write single coil",
    node = "modbus.write",
    access = Access.MACHINE_WRITE,
    inputs = "value")
@Doc("Switches one digital output (function 5).")
record WriteCoil(
    @Doc("The coil's address, counted from 0.") @Min(0) @Max(65535) int address,
    @Doc("True or false; also 1 or 0.") JsonNode value,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack,
    @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
    implements ModbusOperation, Checked {

  @Override
  public void check(Problems problems) {
    Values.check(problems, "value", () -> Values.bool(value));
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    boolean on = Values.bool(value);
    ObjectNode written = Json.object().put("address", address).put("value", on);
    unit.sendEchoed(
        new WriteCoilRequest(address, on), 4, Table.COILS.describe(address, 1), written);
    if (readBack) {
      unit.verify(Table.COILS, address, new byte[] {(byte) (on ? 1 : 0)});
    }
    return written;
  }
}
