package io.millrace.modbus;

/** Which half of a value or register comes first. */
enum Order {
  HIGH_FIRST,
  LOW_FIRST
}
