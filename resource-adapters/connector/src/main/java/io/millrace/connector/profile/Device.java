package io.millrace.connector.profile;

import io.millrace.connector.Link;
import io.millrace.connector.Protocol;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.util.function.BooleanSupplier;

/**
 * The other side of a connection, as one configuration describes it. Links and health belong to
 * this object, so they outlive a change that touches only names or functions.
 */
public final class Device {
  private final String connectionId;
  private final ProtocolDefinition type;
  private final Record config;
  private volatile boolean retired;
  private volatile BooleanSupplier mayConnect = () -> true;

  Device(String connectionId, ProtocolDefinition type, Record config) {
    this.connectionId = connectionId;
    this.type = type;
    this.config = config;
  }

  public String connectionId() {
    return connectionId;
  }

  public ProtocolDefinition type() {
    return type;
  }

  public Protocol<Record, Link> protocol() {
    return type.protocol();
  }

  public Record config() {
    return config;
  }

  /** Keeps a link that reconnects by itself from doing so once another instance has the device. */
  public void connectOnlyWhile(BooleanSupplier allowed) {
    mayConnect = allowed;
  }

  public boolean mayConnect() {
    return mayConnect.getAsBoolean();
  }

  public static NodeFailure notHere() {
    return new NodeFailure(ErrorCode.NETWORK_ERROR, "this instance does not have the device links")
        .certain();
  }

  /** Marks that the connection was deleted or now has another configuration. */
  public void retire() {
    retired = true;
  }

  public boolean isRetired() {
    return retired;
  }
}
