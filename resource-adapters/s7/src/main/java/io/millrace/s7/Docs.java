package io.millrace.s7;

/** The descriptions of the parameters that several function types have. */
final class Docs {
  static final String DB_NUMBER = "The data block's number.";
  static final String START = "The first byte, counted from 0.";
  static final String DATA_TYPE = "What the bytes hold.";
  static final String BIT_POS = "For BIT: which bit of the byte.";
  static final String POINTS = "The values to read.";
  static final String VALUE = "The value to write.";

  private Docs() {}
}
