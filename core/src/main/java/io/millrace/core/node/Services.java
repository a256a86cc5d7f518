package io.millrace.core.node;

/** Finds what the server offers to nodes, by an interface that the node's own module declares. */
public interface Services {
  <T> T service(Class<T> type);
}
