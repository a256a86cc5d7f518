package io.millrace.opcda;

import io.millrace.connector.BadReplyException;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.util.Map;
import org.jinterop.dcom.common.JIException;

/** The result codes of DCOM and OPC in words. */
final class Results {
  private static final Map<Integer, String> REFUSALS =
      Map.of(
          0x00000005, "access is denied; check the account, and its DCOM launch and access rights",
          0x80070005, "access is denied; check the account's DCOM launch and access rights",
          0x80040154, "no server with this clsid is registered",
          0xC0040004, "the server cannot convert the value to the item's type",
          0xC0040006, "the item does not allow this access",
          0xC0040007, "the server has no such item",
          0xC0040008, "the item id is malformed",
          0xC004000B, "the value is out of range");

  private Results() {}

  static String explain(int code) {
    return "%s (0x%08X)".formatted(REFUSALS.getOrDefault(code, "the server reports a fault"), code);
  }

  /** Other codes, such as a fault between the server and its device, leave a write in doubt. */
  static NodeFailure failure(String itemId, int code) {
    NodeFailure failure =
        new NodeFailure(ErrorCode.DEVICE_ERROR, "item '%s': %s".formatted(itemId, explain(code)));
    return REFUSALS.containsKey(code) ? failure.certain() : failure;
  }

  static IOException lost(Exception failed) {
    if (failed instanceof IOException plain) {
      return plain;
    }
    if (!(failed instanceof JIException dcom)) {
      return new BadReplyException("it cannot be decoded: " + failed);
    }
    return dcom.getCause() instanceof IOException cause && !(cause instanceof rpc.FaultException)
        ? cause
        : new IOException(explain(dcom.getErrorCode()), dcom);
  }
}
