package io.millrace.opcda;

import io.millrace.connector.Link;
import io.millrace.connector.LinkContext;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jinterop.dcom.common.JIException;
import org.jinterop.dcom.core.JISession;
import org.jspecify.annotations.Nullable;
import org.openscada.opc.dcom.da.impl.OPCServer;

/** One DCOM session, for one call at a time. After a failed call it is out of step, and ends. */
public final class DaLink implements Link {
  private static final Logger LOG = Logger.getLogger(DaLink.class.getName());

  /** Calls into Utgard. */
  interface Request<T> {
    T send() throws IOException, JIException;
  }

  private final AtomicBoolean closed = new AtomicBoolean();
  private final LinkContext context;
  private final JISession session;
  private final OPCServer server;
  private @Nullable Group onDemand;

  DaLink(DaConfig config, LinkContext context) throws IOException {
    this.context = context;
    this.session = Dcom.session(config);
    try {
      server = new OPCServer(Dcom.activate(config, session));
    } catch (IOException | JIException | RuntimeException failed) {
      destroy(session);
      throw Results.lost(failed);
    }
  }

  OPCServer server() {
    return server;
  }

  LinkContext context() {
    return context;
  }

  /** The group in which reads and writes hold their items while they last. */
  synchronized Group onDemand() throws IOException {
    if (onDemand == null) {
      onDemand = Group.add(this, false, 1000);
    }
    return onDemand;
  }

  synchronized <T> T ask(Request<T> request) throws IOException {
    if (closed.get()) {
      throw new IOException("the session is lost");
    }
    try {
      return request.send();
    } catch (IOException | JIException | RuntimeException failed) {
      close();
      throw Results.lost(failed);
    }
  }

  /** For tidying up, whose failure ends the link and must not spoil a result. */
  void askQuietly(Request<?> request) {
    try {
      ask(request);
    } catch (IOException lost) {
      LOG.log(Level.FINE, "Could not tidy up on the server", lost);
    }
  }

  @Override
  public boolean isAlive() {
    return !closed.get();
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      try {
        context.executor().execute(this::destroyWhenIdle);
      } catch (RuntimeException stopping) {
        destroyWhenIdle();
      }
    }
  }

  private synchronized void destroyWhenIdle() {
    destroy(session);
  }

  private static void destroy(JISession session) {
    try {
      JISession.destroySession(session);
    } catch (JIException | RuntimeException gone) {
      LOG.log(Level.FINE, "The session did not end cleanly", gone);
    }
  }
}
