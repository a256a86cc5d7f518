package io.millrace.core.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row of a table.
 *
 * @param number as a spreadsheet shows it: from 1, with empty rows counted
 */
public record Row(long number, List<String> cells) {
  /** Empty beyond the row's end. */
  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  public int filled() {
    return (int) cells.stream().filter(cell -> !trim(cell).isEmpty()).count();
  }

  /** Also takes off the no-break and zero-width spaces that come with pasted text. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /**
   * The index of the header among a table's first rows: what stands above it, such as a title,
   * fills at most half as many cells as the rows usually do.
   */
  public static int headerAmong(List<Row> rows) {
    int usual = usual(rows.stream().map(Row::filled));
    return IntStream.range(0, rows.size())
        .filter(index -> 2 * rows.get(index).filled() > usual)
        .findFirst()
        .orElse(0);
  }

  /** The most frequent count, and of two such the greater. */
  static int usual(Stream<Integer> counts) {
    return counts
        .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }
}
