package io.millrace.core.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** CSV as spreadsheets save it, with any usual separator and line end. */
public final class DelimitedText {
  /** Of two that fit equally, the first wins: a comma may be a decimal sign. */
  private static final String SEPARATORS = "\t;|,";

  private static final Pattern EXCEL_HINT =
      Pattern.compile("\"?sep=(.)\"?(?:\r\n|\r|\n)", Pattern.CASE_INSENSITIVE);
  private static final int SAMPLE_ROWS = 50;
  private static final char DOS_END_OF_FILE = 0x1A;

  private final String text;
  private final int start;
  private final char separator;

  private DelimitedText(String text, int start, char separator) {
    this.text = text;
    this.start = start;
    this.separator = separator;
  }

  /** Without a stated separator, takes the one that gives the most rows of equal length. */
  public static DelimitedText of(String file, @Nullable Character stated) {
    String text =
        file.endsWith(String.valueOf(DOS_END_OF_FILE))
            ? file.substring(0, file.length() - 1)
            : file;
    Matcher hint = EXCEL_HINT.matcher(text);
    if (hint.lookingAt()) {
      return new DelimitedText(text, hint.end(), stated == null ? hint.group(1).charAt(0) : stated);
    }
    DelimitedText best = new DelimitedText(text, 0, stated == null ? ',' : stated);
    long bestFit = 0;
    for (int index = 0; stated == null && index < SEPARATORS.length(); index++) {
      DelimitedText candidate = new DelimitedText(text, 0, SEPARATORS.charAt(index));
      long fit = candidate.evenRows();
      if (fit > bestFit) {
        best = candidate;
        bestFit = fit;
      }
    }
    return best;
  }

  public char separator() {
    return separator;
  }

  /**
   * Hands over each row that is not empty, for as long as {@code more} returns true. Throws {@link
   * IllegalArgumentException} with the row at which a quote is left open.
   */
  public void read(Predicate<Row> more) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    long number = 0;
    try (StringReader reader = new StringReader(text)) {
      if (reader.skip(start) < start) {
        return;
      }
      for (CSVRecord record : CSVParser.parse(reader, format)) {
        Row row = new Row(++number, List.of(record.values()));
        if (row.filled() > 0 && !more.test(row)) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException malformed) {
      throw new IllegalArgumentException(
          "row %d opens a quote that is never closed".formatted(number + 1), malformed);
    }
  }

  /** The first rows that are not empty. */
  public List<Row> first(int count) {
    List<Row> rows = new ArrayList<>();
    read(row -> rows.add(row) && rows.size() < count);
    return rows;
  }

  private long evenRows() {
    List<Integer> widths = new ArrayList<>();
    try {
      read(row -> widths.add(row.cells().size()) && widths.size() < SAMPLE_ROWS);
    } catch (IllegalArgumentException openQuote) {
      // The rows before it still tell; reading the file reports the quote.
    }
    int usual = Row.usual(widths.stream().filter(width -> width > 1));
    return widths.stream().filter(width -> width == usual).count();
  }
}
