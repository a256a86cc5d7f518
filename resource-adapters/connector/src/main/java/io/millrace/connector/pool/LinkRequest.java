package io.millrace.connector.pool;

import jakarta.resource.spi.ConnectionRequestInfo;

/** What the container matches pooled connections by: the endpoint, and how its link is set up. */
record LinkRequest(Gate gate, Object settings) implements ConnectionRequestInfo {
  /** Servers log requests, and settings may name an account. */
  @Override
  public String toString() {
    return "LinkRequest";
  }
}
