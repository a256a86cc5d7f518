package io.millrace.s7;

import io.millrace.connector.BadReplyException;

/** Why a CPU refuses, and what to do about it. */
final class Refusals {
  private static final String PUT_GET =
      "In the CPU's properties, under Protection & Security, tick 'Permit access with PUT/GET communication from remote partner', and download the configuration";
  private static final String OPTIMISED =
      "If the block is optimised, untick 'Optimized block access' in its attributes, and download it";

  private Refusals() {}

  /** For the error class and code in a reply's header. */
  static String ofRequest(int error) {
    return "error %04X, ".formatted(error)
        + switch (error) {
          case 0x8104 -> "PUT/GET is not permitted. " + PUT_GET;
          case 0x8500 -> "the request is larger than the CPU's PDU";
          case 0xD241 -> "the CPU is protected by a password. Lower its access level";
          default -> "see the CPU's diagnostic buffer";
        };
  }

  /** For the return code of an item. A code that S7 does not have proves no refusal. */
  static String ofItem(int code) throws BadReplyException {
    return switch (code) {
      case 0x01 -> "it reports a hardware fault. See its diagnostic buffer";
      case 0x03 -> "access is denied. Check that the block is not write-protected. " + PUT_GET;
      case 0x05 -> "the address is out of range. Check the size of the block or area. " + OPTIMISED;
      case 0x06, 0x07 -> "it does not accept this data type there. " + OPTIMISED;
      case 0x0A ->
          "the block or area does not exist. Check its number, and that it is loaded. " + OPTIMISED;
      default -> throw new BadReplyException("it has the unknown return code %02X".formatted(code));
    };
  }

  static String ofConnection(S7Config config) {
    return ("the PLC refused rack %d, slot %d. An S7-1200 or S7-1500 is usually in rack 0, slot 1, and an S7-300 in slot 2."
            + " If these are right, it may have no free connection")
        .formatted(config.rack(), config.slot());
  }
}
