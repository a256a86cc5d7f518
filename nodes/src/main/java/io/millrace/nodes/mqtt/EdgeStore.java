package io.millrace.nodes.mqtt;

import java.util.List;
import java.util.OptionalInt;

/** What the Sparkplug edge node of a connection keeps across restarts. */
public interface EdgeStore {
  /** A message that waits to be sent. Later ones have higher ids. */
  record Stored(long id, String message) {}

  /** How much waits. */
  record Size(long messages, long bytes) {}

  /** The link of a Sparkplug connection. */
  interface Forwarder {
    /** Goes online, and sends what is stored. */
    void start();
  }

  OptionalInt lastBdSeq(String connectionId);

  void saveBdSeq(String connectionId, int bdSeq);

  Size size(String connectionId);

  void append(String connectionId, String message);

  /** The oldest messages after an id, in order. */
  List<Stored> after(String connectionId, long id, int limit);

  void removeThrough(String connectionId, long id);
}
