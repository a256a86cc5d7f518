package io.millrace.connector.items;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** One item of a server, on an open link. */
public interface WritableItem {
  /** Asks the server. */
  ItemType type() throws IOException;

  /** Sends a result of {@link ItemType#exact}, or a list of them, once. */
  void write(ItemType type, JsonNode value) throws IOException;

  /** The value in the device now, not in a cache. */
  JsonNode read() throws IOException;
}
