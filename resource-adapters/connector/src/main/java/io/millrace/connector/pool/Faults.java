package io.millrace.connector.pool;

import static java.util.Objects.requireNonNullElse;

import io.millrace.connector.BadReplyException;
import io.millrace.connector.Endpoint;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.net.UnknownHostException;

/** What the plumbing says when a call does not get through. */
final class Faults {
  private Faults() {}

  static NodeFailure unreachable(String reason) {
    return new NodeFailure(ErrorCode.NETWORK_ERROR, reason).certain();
  }

  static NodeFailure noFreeLink() {
    return new NodeFailure(ErrorCode.NODE_TIMEOUT, "no link became free in time").certain();
  }

  static NodeFailure retired() {
    return unreachable("its configuration changed, or the server is stopping");
  }

  static NodeFailure cannotConnect(Endpoint endpoint, IOException cause) {
    String message = "cannot connect to %s: %s".formatted(endpoint.address(), reason(cause));
    return new NodeFailure(ErrorCode.NETWORK_ERROR, message, cause).certain();
  }

  static NodeFailure broken(Endpoint endpoint, IOException cause) {
    if (cause instanceof BadReplyException) {
      String message = "bad reply from %s: %s".formatted(endpoint.address(), reason(cause));
      return new NodeFailure(ErrorCode.DEVICE_ERROR, message, cause);
    }
    String message = "no answer from %s: %s".formatted(endpoint.address(), reason(cause));
    return new NodeFailure(ErrorCode.NETWORK_ERROR, message, cause);
  }

  static String reason(Exception cause) {
    return cause instanceof UnknownHostException
        ? "the host name is not known"
        : requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }
}
