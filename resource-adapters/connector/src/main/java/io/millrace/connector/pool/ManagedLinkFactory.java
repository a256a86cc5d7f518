package io.millrace.connector.pool;

import static java.util.Objects.requireNonNull;

import jakarta.resource.NotSupportedException;
import jakarta.resource.spi.ConnectionManager;
import jakarta.resource.spi.ConnectionRequestInfo;
import jakarta.resource.spi.ManagedConnection;
import jakarta.resource.spi.ManagedConnectionFactory;
import jakarta.resource.spi.ResourceAdapter;
import jakarta.resource.spi.ResourceAdapterAssociation;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.Set;
import javax.security.auth.Subject;
import org.jspecify.annotations.Nullable;

/** Makes and matches the connections of an adapter's pool. */
public final class ManagedLinkFactory
    implements ManagedConnectionFactory, ResourceAdapterAssociation {
  private static final long serialVersionUID = 1L;

  private transient @Nullable DeviceAdapter adapter;
  private transient @Nullable PrintWriter logWriter;

  @Override
  public LinkFactory createConnectionFactory(ConnectionManager manager) {
    return new PooledLinkFactory(this, manager);
  }

  @Override
  public Object createConnectionFactory() throws NotSupportedException {
    throw new NotSupportedException("This adapter needs a connection manager");
  }

  /** Connects nothing yet: a server may hold its pool's lock here, which all devices share. */
  @Override
  public ManagedConnection createManagedConnection(
      @Nullable Subject subject, @Nullable ConnectionRequestInfo request) {
    return new ManagedLink(request instanceof LinkRequest wanted ? wanted : null);
  }

  @Override
  @SuppressWarnings("rawtypes") // As the JCA interface declares it.
  public @Nullable ManagedConnection matchManagedConnections(
      Set candidates, @Nullable Subject subject, ConnectionRequestInfo request) {
    for (Object candidate : candidates) {
      if (candidate instanceof ManagedLink link && link.serves(request)) {
        return link;
      }
    }
    return null;
  }

  @Override
  public DeviceAdapter getResourceAdapter() {
    return requireNonNull(adapter, "The server has not associated the resource adapter");
  }

  @Override
  public void setResourceAdapter(ResourceAdapter associated) {
    adapter = (DeviceAdapter) associated;
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public void setLogWriter(PrintWriter writer) {
    logWriter = writer;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ManagedLinkFactory factory && Objects.equals(adapter, factory.adapter);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(adapter);
  }
}
