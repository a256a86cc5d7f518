package io.millrace.modbus;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;

/** What a device's exception reply means for the run. */
final class ExceptionCodes {
  private static final int ACKNOWLEDGE = 5;
  private static final int NO_GATEWAY_PATH = 10;
  private static final int TARGET_SILENT = 11;

  private ExceptionCodes() {}

  static NodeFailure failure(int code, String what) {
    boolean unreached = code == NO_GATEWAY_PATH || code == TARGET_SILENT;
    NodeFailure failure =
        new NodeFailure(
            unreached ? ErrorCode.NETWORK_ERROR : ErrorCode.DEVICE_ERROR,
            "%s: exception %02X, %s".formatted(what, code, meaning(code)));
    // After these two, the device may well have carried a write out.
    return code == ACKNOWLEDGE || code == TARGET_SILENT ? failure : failure.certain();
  }

  private static String meaning(int code) {
    return switch (code) {
      case 1 -> "illegal function (the device does not support it)";
      case 2 -> "illegal data address (addresses start at 0, so 40001 is holding register 0)";
      case 3 -> "illegal data value (the value or the quantity is not accepted)";
      case 4 -> "device failure";
      case ACKNOWLEDGE -> "acknowledge (the device is still working on it)";
      case 6 -> "device busy";
      case 8 -> "memory parity error";
      case NO_GATEWAY_PATH -> "gateway path unavailable (check the unit id)";
      case TARGET_SILENT -> "the device behind the gateway did not answer";
      default -> "which the standard does not define";
    };
  }
}
