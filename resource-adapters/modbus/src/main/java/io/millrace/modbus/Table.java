package io.millrace.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import io.millrace.core.config.Problems;

/** The four address spaces of a device. */
enum Table {
  COILS("coil"),
  DISCRETE_INPUTS("discrete input"),
  HOLDING_REGISTERS("holding register"),
  INPUT_REGISTERS("input register");

  static final int SIZE = 65536;

  private final String noun;

  Table(String noun) {
    this.noun = noun;
  }

  /** j2mod would wrap an address beyond the end around to the start. */
  static void checkRange(Problems problems, String field, int address, int quantity) {
    if (address + quantity > SIZE) {
      problems.add(
          field, "reaches address %d, but the last is 65535".formatted(address + quantity - 1));
    }
  }

  boolean holdsBits() {
    return this == COILS || this == DISCRETE_INPUTS;
  }

  /** Of one address, in what {@link Unit#read} returns. */
  int bytesEach() {
    return holdsBits() ? 1 : 2;
  }

  ModbusRequest read(int address, int quantity) {
    return switch (this) {
      case COILS -> new ReadCoilsRequest(address, quantity);
      case DISCRETE_INPUTS -> new ReadInputDiscretesRequest(address, quantity);
      case HOLDING_REGISTERS -> new ReadMultipleRegistersRequest(address, quantity);
      case INPUT_REGISTERS -> new ReadInputRegistersRequest(address, quantity);
    };
  }

  String describe(int address, int quantity) {
    return quantity == 1
        ? noun + " " + address
        : "%ss %d to %d".formatted(noun, address, address + quantity - 1);
  }
}
