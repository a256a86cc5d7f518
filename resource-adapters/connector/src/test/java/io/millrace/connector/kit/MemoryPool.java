package io.millrace.connector.kit;

import jakarta.resource.ResourceException;
import jakarta.resource.spi.ConnectionEvent;
import jakarta.resource.spi.ConnectionEventListener;
import jakarta.resource.spi.ConnectionManager;
import jakarta.resource.spi.ConnectionRequestInfo;
import jakarta.resource.spi.ManagedConnection;
import jakarta.resource.spi.ManagedConnectionFactory;
import java.util.HashSet;
import java.util.Set;

/** Stands in for a server's connection pool. */
final class MemoryPool implements ConnectionManager, ConnectionEventListener {
  private static final long serialVersionUID = 1L;

  private final transient Set<ManagedConnection> free = new HashSet<>();

  @Override
  public Object allocateConnection(ManagedConnectionFactory factory, ConnectionRequestInfo request)
      throws ResourceException {
    ManagedConnection connection;
    synchronized (this) {
      connection = factory.matchManagedConnections(free, null, request);
      free.remove(connection);
    }
    if (connection == null) {
      connection = factory.createManagedConnection(null, request);
      connection.addConnectionEventListener(this);
    }
    return connection.getConnection(null, request);
  }

  synchronized void destroyIdle() throws ResourceException {
    for (ManagedConnection connection : free) {
      connection.destroy();
    }
    free.clear();
  }

  @Override
  public synchronized void connectionClosed(ConnectionEvent event) {
    free.add((ManagedConnection) event.getSource());
  }

  @Override
  public void connectionErrorOccurred(ConnectionEvent event) {}

  @Override
  public void localTransactionStarted(ConnectionEvent event) {}

  @Override
  public void localTransactionCommitted(ConnectionEvent event) {}

  @Override
  public void localTransactionRolledback(ConnectionEvent event) {}
}
