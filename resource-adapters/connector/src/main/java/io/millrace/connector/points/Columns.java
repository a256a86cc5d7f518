package io.millrace.connector.points;

import io.millrace.core.table.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** The header of a point list. */
final class Columns {
  static final String[] ADDRESS = {
    "address",
    "addr",
    "register",
    "register address",
    "modbus address",
    "logical address",
    "node id",
    "item id",
    "adresse"
  };
  static final String[] NAME = {
    "name", "tag", "tag name", "point", "point name", "symbol", "variable"
  };

  private final Row header;
  private final List<String> keys;
  private final Set<Integer> used = new HashSet<>();

  Columns(Row header) {
    this.header = header;
    this.keys = header.cells().stream().map(Columns::key).toList();
  }

  boolean isHeader() {
    return find(ADDRESS) >= 0 && find(NAME) >= 0;
  }

  /** The index of the first of these headings that is there, or -1. */
  int find(String... headings) {
    for (String heading : headings) {
      int index = keys.indexOf(key(heading));
      if (index >= 0) {
        used.add(index);
        return index;
      }
    }
    return -1;
  }

  String heading(int index) {
    return Row.trim(header.cell(index));
  }

  int count() {
    return keys.size();
  }

  /** The headings that nothing has asked for so far, and the second of two alike. */
  List<String> ignored() {
    return IntStream.range(0, count())
        .filter(index -> !used.contains(index))
        .mapToObj(this::heading)
        .filter(heading -> !heading.isEmpty())
        .toList();
  }

  private static String key(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
