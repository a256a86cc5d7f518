package io.millrace.connector.points;

import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.connector.codec.Values;
import io.millrace.core.table.Row;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;

/** A row under its header. */
record ListedRow(Columns columns, Row row, char separator) implements PointRow {
  @Override
  public String name() {
    return text(Columns.NAME).orElseThrow(() -> new IllegalArgumentException("the name is empty"));
  }

  @Override
  public String address() {
    return text(Columns.ADDRESS)
        .orElseThrow(() -> new IllegalArgumentException("the address is empty"));
  }

  @Override
  public Optional<String> dataType() {
    return text("data type", "type", "format", "datentyp")
        .map(type -> type.toLowerCase(Locale.ROOT));
  }

  @Override
  public Optional<String> text(String... headings) {
    int index = columns.find(headings);
    return index < 0
        ? Optional.empty()
        : Optional.of(Row.trim(row.cell(index)).replace('\u00A0', ' '))
            .filter(cell -> !cell.isEmpty());
  }

  @Override
  public Optional<BigDecimal> number(String... headings) {
    return text(headings).map(cell -> parse(cell, columns.heading(columns.find(headings))));
  }

  /** More cells than headings: an unquoted separator has shifted the rest of the row. */
  void requireAligned() {
    if (row.cells().stream().skip(columns.count()).anyMatch(cell -> !Row.trim(cell).isEmpty())) {
      throw new IllegalArgumentException(
          "it has more cells than the header; put quotes around a cell that holds '%c'"
              .formatted(separator));
    }
  }

  private BigDecimal parse(String cell, String heading) {
    // Spreadsheets that separate by semicolons are those in which the point groups thousands.
    if (cell.matches("[-+]?[1-9]\\d{0,2}" + (separator == ';' ? "\\." : ",") + "\\d{3}")) {
      throw new IllegalArgumentException(
          "%s '%s' could be a decimal or thousands: leave the sign out, or add a trailing 0"
              .formatted(heading, cell));
    }
    try {
      return Values.number(TextNode.valueOf(cell.replace(',', '.').replace('\u2212', '-')));
    } catch (IllegalArgumentException notANumber) {
      throw new IllegalArgumentException(
          "%s '%s' is not a number".formatted(heading, cell), notANumber);
    }
  }
}
