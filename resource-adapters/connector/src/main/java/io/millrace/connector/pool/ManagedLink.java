package io.millrace.connector.pool;

import jakarta.resource.NotSupportedException;
import jakarta.resource.ResourceException;
import jakarta.resource.spi.ConnectionEvent;
import jakarta.resource.spi.ConnectionEventListener;
import jakarta.resource.spi.ConnectionRequestInfo;
import jakarta.resource.spi.LocalTransaction;
import jakarta.resource.spi.ManagedConnection;
import jakarta.resource.spi.ManagedConnectionMetaData;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.security.auth.Subject;
import javax.transaction.xa.XAResource;
import org.jspecify.annotations.Nullable;

/** A pooled connection to one device. Its link closes when the container destroys it. */
final class ManagedLink implements ManagedConnection {
  private final List<ConnectionEventListener> listeners = new CopyOnWriteArrayList<>();

  /** Null in a connection that the server made ahead of need, until its first use. */
  private volatile @Nullable LinkRequest request;

  private @Nullable PrintWriter logWriter;

  ManagedLink(@Nullable LinkRequest request) {
    this.request = request;
  }

  boolean serves(ConnectionRequestInfo wanted) {
    return request == null || wanted.equals(request);
  }

  @Override
  public LinkHandle getConnection(@Nullable Subject subject, ConnectionRequestInfo info)
      throws ResourceException {
    if (!(info instanceof LinkRequest wanted) || !serves(wanted)) {
      throw new ResourceException(
          "This connection is to another device; set the pool to match connections");
    }
    request = wanted;
    return new BorrowedLink(this, wanted.gate(), wanted.gate().checkOut(this, wanted.settings()));
  }

  void returned(LinkHandle handle) {
    ConnectionEvent event = new ConnectionEvent(this, ConnectionEvent.CONNECTION_CLOSED);
    event.setConnectionHandle(handle);
    listeners.forEach(listener -> listener.connectionClosed(event));
  }

  @Override
  public void destroy() {
    LinkRequest served = request;
    if (served != null) {
      served.gate().close(wire -> equals(wire.owner));
    }
  }

  @Override
  public void cleanup() {}

  @Override
  public void associateConnection(Object handle) throws NotSupportedException {
    throw new NotSupportedException("A link stays with the connection that it was borrowed from");
  }

  @Override
  public void addConnectionEventListener(ConnectionEventListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeConnectionEventListener(ConnectionEventListener listener) {
    listeners.remove(listener);
  }

  @Override
  public XAResource getXAResource() throws NotSupportedException {
    throw noTransactions();
  }

  @Override
  public LocalTransaction getLocalTransaction() throws NotSupportedException {
    throw noTransactions();
  }

  @Override
  public ManagedConnectionMetaData getMetaData() throws NotSupportedException {
    throw new NotSupportedException("A device tells of itself through the connection test");
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public void setLogWriter(PrintWriter writer) {
    logWriter = writer;
  }

  private static NotSupportedException noTransactions() {
    return new NotSupportedException("A device takes no part in transactions");
  }
}
