package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;

/** A read of consecutive addresses, which may take several requests or share them with others. */
interface RangeRead extends ModbusOperation {
  Table table();

  int address();

  /** In addresses. */
  int length();

  /** How many addresses must come in one reply, so that a value is never half old and half new. */
  int valueWidth();

  JsonNode values(byte[] image);

  @Override
  default JsonNode run(Unit unit) throws IOException {
    return JoinedRanges.read(unit, List.of(this)).get(0);
  }
}
