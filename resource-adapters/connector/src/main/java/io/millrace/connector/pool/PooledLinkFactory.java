package io.millrace.connector.pool;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Feed;
import io.millrace.connector.Link;
import io.millrace.connector.Subscription;
import io.millrace.connector.profile.Device;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Services;
import jakarta.resource.Referenceable;
import jakarta.resource.ResourceException;
import jakarta.resource.spi.ConnectionManager;
import java.io.Serializable;
import java.util.function.Consumer;
import javax.naming.Reference;
import org.jspecify.annotations.Nullable;

/** The {@link LinkFactory} over a container's pool. */
public final class PooledLinkFactory implements LinkFactory, Referenceable, Serializable {
  private static final long serialVersionUID = 1L;

  private final ManagedLinkFactory factory;
  private final ConnectionManager manager;
  private @Nullable Reference reference;

  PooledLinkFactory(ManagedLinkFactory factory, ConnectionManager manager) {
    this.factory = factory;
    this.manager = manager;
  }

  @Override
  public JsonNode call(Device device, LinkTask task, Services services) {
    return factory.getResourceAdapter().station(device, this::borrow, services).call(task);
  }

  @Override
  public Subscription subscribe(
      Device device, Feed<Record, Link> feed, Consumer<JsonNode> listener, Services services) {
    return factory
        .getResourceAdapter()
        .station(device, this::borrow, services)
        .subscribe(feed, listener);
  }

  @Override
  public void release(Device device) {
    factory.getResourceAdapter().release(device);
  }

  @Override
  public Health health(Device device) {
    return factory.getResourceAdapter().health(device);
  }

  private LinkHandle borrow(LinkRequest request) {
    try {
      return (LinkHandle) manager.allocateConnection(factory, request);
    } catch (ResourceException failed) {
      String message = "the server's pool gave no connection: " + Faults.reason(failed);
      throw new NodeFailure(ErrorCode.EXECUTION_ERROR, message, failed).certain();
    }
  }

  @Override
  public void setReference(Reference bound) {
    reference = bound;
  }

  @Override
  public @Nullable Reference getReference() {
    return reference;
  }
}
