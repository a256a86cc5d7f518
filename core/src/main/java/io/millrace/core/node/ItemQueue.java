package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The items that a {@link QueueKeeper} holds, oldest first. They outlive workflow versions. */
public interface ItemQueue {
  int count();

  /** The size of all items as UTF-8 JSON. */
  long bytes();

  /** When the oldest item was added. */
  Optional<Instant> oldestAddedAt();

  List<JsonNode> items();

  void append(List<JsonNode> items, Instant now);

  void removeOldest(int count);
}
