package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.msg.MaskWriteRegisterRequest;
import io.millrace.connector.Access;
import io.millrace.connector.FunctionType;
import io.millrace.connector.codec.ReadBack;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "modbus.write.maskedRegister",
    title = "Write masked register",
    node = "modbus.write",
    access = Access.MACHINE_WRITE,
    inputs = "orMask")
@Doc("Changes some bits of a holding register, and has the device keep the others (function 22).")
record WriteMaskedRegister(
    @Doc("The register's address, counted from 0.") @Min(0) @Max(65535) int address,
    @Doc("The bits that stay as they are.") @Min(0) @Max(65535) int andMask,
    @Doc("The new state of the other bits.") @Min(0) @Max(65535) int orMask,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack,
    @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
    implements ModbusOperation {

  @Override
  public JsonNode run(Unit unit) throws IOException {
    ObjectNode written =
        Json.object().put("address", address).put("andMask", andMask).put("orMask", orMask);
    String target = Table.HOLDING_REGISTERS.describe(address, 1);
    unit.sendEchoed(new MaskWriteRegisterRequest(address, andMask, orMask), 6, target, written);
    if (readBack) {
      unit.verify(
          Table.HOLDING_REGISTERS,
          address,
          ByteBuffer.allocate(2).putChar((char) (orMask & ~andMask)).array(),
          found -> ((ByteBuffer.wrap(found).getChar() ^ orMask) & ~andMask) == 0);
    }
    return written;
  }
}
