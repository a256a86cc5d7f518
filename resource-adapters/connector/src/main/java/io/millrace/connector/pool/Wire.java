package io.millrace.connector.pool;

import io.millrace.connector.Link;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The place of one link at an endpoint. It is empty until a call connects. */
final class Wire {
  private static final Logger LOG = Logger.getLogger(Wire.class.getName());

  final Object settings;
  private final AtomicReference<@Nullable Link> link = new AtomicReference<>();

  /** The pooled connection that used it last. Guarded by the {@link Gate}, as are the next two. */
  Object owner;

  boolean busy;
  boolean doomed;

  Wire(Object settings, Object owner) {
    this.settings = settings;
    this.owner = owner;
  }

  @Nullable Link usable() {
    Link open = link.get();
    if (open == null || open.isAlive()) {
      return open;
    }
    disconnect();
    return null;
  }

  void connect(Link opened) {
    closeQuietly(link.getAndSet(opened));
  }

  void disconnect() {
    closeQuietly(link.getAndSet(null));
  }

  static void closeQuietly(@Nullable AutoCloseable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (Exception e) {
      LOG.log(Level.FINE, "A link or feed did not close cleanly", e);
    }
  }
}
