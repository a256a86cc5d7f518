package io.millrace.connector;

import java.io.IOException;

/** A reply that does not belong to its request, or has the wrong form. The link is out of step. */
public final class BadReplyException extends IOException {
  private static final long serialVersionUID = 1L;

  public BadReplyException(String message) {
    super(message);
  }
}
