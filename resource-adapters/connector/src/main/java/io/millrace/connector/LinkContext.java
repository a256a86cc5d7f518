package io.millrace.connector;

import io.millrace.core.node.Services;
import java.util.concurrent.Executor;

/** What the server offers to a link for as long as it is open. */
public interface LinkContext extends Services {
  /** The connection for which the link was opened. */
  String connectionId();

  /** Runs background work on the server's threads. The work must end when the link closes. */
  Executor executor();

  /** For a link that reconnects by itself: shows a fault in the connection's health. */
  void reportDown(String reason);

  void reportUp();

  /** Leaves a fault in the connection's health, although the link is up. */
  default void noteFault(String reason) {
    reportDown(reason);
    reportUp();
  }
}
