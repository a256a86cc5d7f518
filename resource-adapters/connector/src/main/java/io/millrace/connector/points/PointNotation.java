package io.millrace.connector.points;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** Reads one row of a point list, in a protocol's usual notations. */
public interface PointNotation {
  /** Throws {@link IllegalArgumentException} with the reason, where the row cannot be read. */
  Point read(PointRow row);

  /**
   * The read function for a row.
   *
   * @param understoodAs in words, for the preview: "holding register 0, float32"
   */
  record Point(String functionType, ObjectNode params, String understoodAs) {}
}
