package io.millrace.opcua;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Status codes in words. */
final class Statuses {
  private static final Set<Long> OF_ONE_REQUEST =
      Set.of(
          StatusCodes.Bad_TooManyOperations,
          StatusCodes.Bad_NothingToDo,
          StatusCodes.Bad_ServiceUnsupported,
          StatusCodes.Bad_UserAccessDenied,
          StatusCodes.Bad_RequestTooLarge,
          StatusCodes.Bad_ResponseTooLarge,
          StatusCodes.Bad_TooManySubscriptions);

  /** Others, such as a timeout between the server and its device, leave a write in doubt. */
  private static final Set<Long> CLEAR_REFUSALS =
      Set.of(
          StatusCodes.Bad_NodeIdUnknown,
          StatusCodes.Bad_NodeIdInvalid,
          StatusCodes.Bad_AttributeIdInvalid,
          StatusCodes.Bad_NotWritable,
          StatusCodes.Bad_WriteNotSupported,
          StatusCodes.Bad_UserAccessDenied,
          StatusCodes.Bad_SecurityModeInsufficient,
          StatusCodes.Bad_OutOfRange,
          StatusCodes.Bad_TypeMismatch);

  private Statuses() {}

  static String name(StatusCode status) {
    // The lower half holds flags, such as that a value is at its limit.
    long code = status.getValue() & 0xFFFF0000L;
    return code == 0
        ? "Good"
        : StatusCodes.lookup(code).map(names -> names[0]).orElse("0x%08X".formatted(code));
  }

  static NodeFailure failure(String what, StatusCode status) {
    NodeFailure failure = new NodeFailure(ErrorCode.DEVICE_ERROR, what + ": " + name(status));
    return CLEAR_REFUSALS.contains(status.getValue()) ? failure.certain() : failure;
  }

  static boolean leavesSessionUsable(UaException fault) {
    return OF_ONE_REQUEST.contains(fault.getStatusCode().getValue());
  }

  static String explain(UaException fault) {
    long code = fault.getStatusCode().getValue();
    String told = name(fault.getStatusCode()) + ", " + fault.getMessage();
    if (code == StatusCodes.Bad_SecurityChecksFailed) {
      return told + ". Does the server trust Millrace's certificate?";
    }
    if (code == StatusCodes.Bad_UserAccessDenied
        || code == StatusCodes.Bad_IdentityTokenInvalid
        || code == StatusCodes.Bad_IdentityTokenRejected) {
      return told + ". Check username and password";
    }
    return told;
  }
}
