package io.millrace.nodes.buffer;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;

/** A buffered value, with its size as UTF-8 JSON. */
record Item(JsonNode value, int bytes) {
  static Item of(JsonNode value) {
    return new Item(value, Json.bytes(value).length);
  }
}
