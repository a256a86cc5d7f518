package io.millrace.connector;

import java.io.IOException;

/** An open socket, serial line or session. */
public interface Link extends AutoCloseable {
  /**
   * Whether the link still seems usable. It is asked before each call, so that no write is
   * announced on a link that the other side has closed, and so must be quick.
   */
  boolean isAlive();

  /** May be called twice, and from another thread to end a call that is blocked. */
  @Override
  void close() throws IOException;
}
