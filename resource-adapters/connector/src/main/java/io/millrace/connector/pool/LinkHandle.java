package io.millrace.connector.pool;

import io.millrace.connector.Link;
import org.jspecify.annotations.Nullable;

/** The JCA connection: a pooled link, borrowed until this is closed. */
public interface LinkHandle extends AutoCloseable {
  /** The open link, if there is one that still seems usable. */
  @Nullable Link usable();

  /** Takes a newly opened link in place of the one before. */
  void adopt(Link opened);

  /** Closes the link. Safe from any thread. */
  void discard();

  /** Gives the link back to the pool. */
  @Override
  void close();
}
