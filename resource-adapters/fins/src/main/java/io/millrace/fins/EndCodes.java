package io.millrace.fins;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.Set;

/** What a PLC's end codes mean. The first byte is the kind of fault. */
final class EndCodes {
  /** Faults of this node, of the node asked, and of the routing between them. */
  private static final Set<Integer> OF_THE_NETWORK = Set.of(0x01, 0x02, 0x05);

  /** After any other kind, such as a gateway's timeout, the command may yet have run. */
  private static final Set<Integer> NOT_RUN =
      Set.of(0x04, 0x05, 0x10, 0x11, 0x20, 0x21, 0x22, 0x23, 0x24, 0x30);

  private EndCodes() {}

  /** The failure's output holds the {@code endCode}. */
  static NodeFailure failure(int endCode, String purpose) {
    int kind = endCode >> 8;
    String hex = "%04X".formatted(endCode);
    NodeFailure failure =
        new NodeFailure(
                OF_THE_NETWORK.contains(kind) ? ErrorCode.NETWORK_ERROR : ErrorCode.DEVICE_ERROR,
                "the PLC did not %s: end code %s, %s".formatted(purpose, hex, meaning(endCode)))
            .withOutput(Json.object().put("endCode", hex));
    return NOT_RUN.contains(kind) ? failure.certain() : failure;
  }

  private static String meaning(int endCode) {
    return switch (endCode) {
      case 0x0001 -> "the command was cancelled";
      case 0x0204 -> "the node is busy";
      case 0x0205 -> "a gateway got no answer in time";
      case 0x0401 -> "it does not know this command";
      case 0x0402 -> "this model does not support it";
      case 0x1101 -> "it has no such memory area or EM bank. Check the connection's series";
      case 0x1103 -> "the address is out of range";
      case 0x1104 -> "the range ends past the area";
      case 0x110B -> "the reply would be too long";
      case 0x2101 -> "the area is read-only";
      case 0x2002, 0x2102 -> "it is protected. Check the PLC's FINS protection";
      case 0x3001 -> "another device holds the access right";
      default ->
          switch (endCode >> 8) {
            case 0x01, 0x02, 0x05 ->
                "the node cannot be reached. Check the FINS network, node and unit of both ends, and the routing tables";
            case 0x03, 0x25 -> "a unit of the PLC has an error";
            case 0x10, 0x11 -> "it does not accept the command's parameters";
            case 0x22 -> "that is not possible in its present operating mode";
            default -> "see the FINS manual";
          };
    };
  }
}
