package io.millrace.nodes.connection;

/** The configuration of a node that needs a connection, which then cannot be deleted under it. */
public interface UsesConnection {
  String connectionId();
}
