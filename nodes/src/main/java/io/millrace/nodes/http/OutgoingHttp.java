package io.millrace.nodes.http;

import io.millrace.core.expression.Scope;
import java.time.Duration;

/** The server's one way out over HTTP. */
public interface OutgoingHttp {
  /** The most that the body of a reply may hold, once unpacked. */
  int maxResponseBytes();

  /**
   * Sends a request once and returns the answer, whatever its status. Where no whole answer comes
   * it throws {@code NodeFailure}, which is certain if nothing was sent.
   *
   * @param beforeSending runs once the connection stands, and may throw to hold the request back
   */
  HttpReply send(HttpCall call, Duration timeout, Scope scope, Runnable beforeSending);
}
