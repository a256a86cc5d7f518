package io.millrace.connector.profile;

import io.millrace.connector.Link;
import io.millrace.connector.Protocol;

/**
 * The other side of a connection, as one configuration describes it. Links and health belong to
 * this object, so they outlive a change that touches only names or functions.
 */
public final class Device {
  private final String connectionId;
  private final ProtocolDefinition type;
  private final Record config;
  private volatile boolean retired;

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

  /** Marks that the connection was deleted or now has another configuration. */
  public void retire() {
    retired = true;
  }

  public boolean isRetired() {
    return retired;
  }
}
