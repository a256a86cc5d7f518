package io.millrace.modbus;

/** The descriptions of the parameters that several function types have. */
final class Docs {
  static final String ADDRESS = "The first address, counted from 0.";
  static final String UNIT = "The unit to ask behind a gateway, if not the connection's.";
  static final String DATA_TYPE = "What the registers hold.";
  static final String WORD_ORDER = "The order of the registers within a 32-bit or 64-bit value.";
  static final String BYTE_ORDER = "The order of the two bytes within each register.";
  static final String SCALE = "The value is the device's number times this, plus `offset`.";
  static final String OFFSET = "Added after scaling.";
  static final String MIN = "The least value that may be written, after scaling.";
  static final String MAX = "The greatest value that may be written, after scaling.";
  static final String REGISTERS = "How many registers to read. Without it, enough for one value.";
  static final String VALUES = "The values to write, or one value.";
  static final String WRITTEN =
      "How many registers the values must fill. Text is padded to this with NUL.";

  private Docs() {}
}
