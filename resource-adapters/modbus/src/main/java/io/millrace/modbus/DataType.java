package io.millrace.modbus;

import io.millrace.connector.codec.NumberType;
import org.jspecify.annotations.Nullable;

/** What registers hold. */
enum DataType {
  RAW(NumberType.UINT16),
  INT16(NumberType.INT16),
  UINT16(NumberType.UINT16),
  INT32(NumberType.INT32),
  UINT32(NumberType.UINT32),
  INT64(NumberType.INT64),
  UINT64(NumberType.UINT64),
  FLOAT32(NumberType.FLOAT32),
  FLOAT64(NumberType.FLOAT64),
  STRING(null),
  HEX(null),
  BITS(null);

  final @Nullable NumberType number;

  DataType(@Nullable NumberType number) {
    this.number = number;
  }

  /** In registers. */
  int width() {
    return number == null ? 1 : number.size() / 2;
  }
}
