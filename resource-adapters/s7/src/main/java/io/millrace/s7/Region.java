package io.millrace.s7;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sourceforge.snap7.moka7.S7;
import io.millrace.core.json.Json;
import org.jspecify.annotations.Nullable;

/** A memory area or, where there is none, a data block. */
record Region(@Nullable Area area, int dbNumber) {
  /** A request holds a bit address of 24 bits. */
  static final int SIZE = 1 << 21;

  static Region block(int dbNumber) {
    return new Region(null, dbNumber);
  }

  int code() {
    return area == null ? S7.S7AreaDB : area.code;
  }

  /** The start of a function's output. */
  ObjectNode toJson() {
    return area == null
        ? Json.object().put("dbNumber", dbNumber)
        : Json.object().put("area", area.name());
  }

  String describe(int start, int size) {
    String name = area == null ? "DB" + dbNumber : area.name();
    return size == 1
        ? "%s byte %d".formatted(name, start)
        : "%s bytes %d to %d".formatted(name, start, start + size - 1);
  }
}
