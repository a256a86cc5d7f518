package io.millrace.launcher.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows in aligned columns, each on one line whatever its cells hold. */
final class TextTable {
  private static final int WIDEST_CELL = 100;

  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... headings) {
    add(headings);
  }

  static String oneLine(String text) {
    return text.replaceAll("\\s+", " ").strip();
  }

  void add(String... cells) {
    rows.add(Stream.of(cells).map(TextTable::oneLine).map(TextTable::shorten).toList());
  }

  void print(PrintWriter out) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .mapToObj(width -> "%-" + width + "s")
            .collect(Collectors.joining("  "));
    rows.forEach(row -> out.println(format.formatted(row.toArray()).stripTrailing()));
  }

  private static String shorten(String cell) {
    return cell.length() <= WIDEST_CELL ? cell : cell.substring(0, WIDEST_CELL) + "...";
  }
}
