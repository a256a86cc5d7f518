package io.millrace.connector;

/** Events arrive until this is closed. */
public interface Subscription extends AutoCloseable {
  @Override
  void close();
}
