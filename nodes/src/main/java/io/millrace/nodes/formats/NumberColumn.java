package io.millrace.nodes.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out from all of a column's cells whether they are numbers, and with which decimal sign. */
final class NumberColumn {
  /** More digits than this do not survive an expression, and are most likely an id. */
  private static final int MAX_WHOLE_DIGITS = 15;

  private static final int MAX_LENGTH = 40;
  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");

  private final String name;
  private boolean fitsPoint;
  private boolean fitsComma;
  private boolean filled;
  private @Nullable String doubt;

  NumberColumn(String name, boolean mayHoldNumbers) {
    this.name = name;
    fitsPoint = mayHoldNumbers;
    fitsComma = mayHoldNumbers;
  }

  /** Decides the columns that read both ways, by the option, the other columns or the delimiter. */
  static void settle(List<NumberColumn> columns, @Nullable String stated, char delimiter) {
    boolean points = columns.stream().anyMatch(column -> column.fitsPoint && !column.fitsComma);
    boolean commas = columns.stream().anyMatch(column -> column.fitsComma && !column.fitsPoint);
    for (NumberColumn column : columns) {
      String doubt = column.doubt;
      if (stated != null) {
        column.keep(stated.equals("."));
      } else if (column.fitsPoint && column.fitsComma && doubt != null) {
        if (points == commas && (delimiter != ',' || doubt.contains(","))) {
          throw new IllegalArgumentException(
              "%s of column '%s' could have a decimal or a thousands sign; set decimalSeparator, or list the column in textColumns"
                  .formatted(doubt, column.name));
        }
        column.keep(points || !commas);
      }
    }
  }

  void see(String cell, long row) {
    if (cell.isEmpty() || !(fitsPoint || fitsComma)) {
      return;
    }
    filled = true;
    fitsPoint = fitsPoint && fits(WITH_POINT, cell);
    fitsComma = fitsComma && fits(WITH_COMMA, cell);
    if (doubt == null && (cell.contains(".") || cell.contains(","))) {
      doubt = "'%s' in row %d".formatted(cell, row);
    }
  }

  boolean holdsNumbers() {
    return filled && (fitsPoint || fitsComma);
  }

  JsonNode number(String cell) {
    if (cell.isEmpty()) {
      return Json.NULL;
    }
    StringBuilder plain = new StringBuilder();
    for (int index = 0; index < cell.length(); index++) {
      char c = cell.charAt(index);
      if (c == (fitsPoint ? '.' : ',')) {
        plain.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-' || c == '\u2212') {
        plain.append(c == '\u2212' ? '-' : c);
      }
    }
    return node(new BigDecimal(plain.toString()));
  }

  /** The same kind of node as parsing the number's JSON gives. */
  static JsonNode node(BigDecimal number) {
    if (number.scale() != 0 || number.precision() > MAX_WHOLE_DIGITS) {
      return DecimalNode.valueOf(number);
    }
    long whole = number.longValue();
    return whole == (int) whole ? IntNode.valueOf((int) whole) : LongNode.valueOf(whole);
  }

  private void keep(boolean point) {
    fitsPoint &= point;
    fitsComma &= !point;
  }

  private static boolean fits(Pattern spelling, String cell) {
    return cell.length() <= MAX_LENGTH && spelling.matcher(cell).matches();
  }

  /** No plus sign, bare exponent or three dots: those are phone numbers, codes and addresses. */
  private static Pattern spelling(String decimal, String group) {
    String whole =
        "0|[1-9]\\d{0,%d}|[1-9]\\d{0,2}(?:[%s '\u2019\u00A0\u202F]\\d{3}){1,4}"
            .formatted(MAX_WHOLE_DIGITS - 1, group);
    return Pattern.compile(
        "(?!(?:\\d+\\.){3}\\d+$)[-\u2212]?(?:%s)(?:%s\\d+(?:[eE][-+]?\\d{1,3})?|[eE][-+]\\d{1,3})?"
            .formatted(whole, decimal));
  }
}
