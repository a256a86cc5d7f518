package io.millrace.nodes.buffer;

/**
 * When a batch is full.
 *
 * @param bytes zero for no limit
 */
record Limits(int count, long bytes) {
  boolean reachedBy(int items, long size) {
    return items >= count || (bytes > 0 && size >= bytes);
  }

  boolean exceededBy(Item item) {
    return bytes > 0 && item.bytes() > bytes;
  }
}
