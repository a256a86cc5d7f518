package io.millrace.nodes.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.table.DelimitedText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Rows of a CSV file. A column is numbers or text as a whole, so codes such as 0042 and 1042 stay
 * alike.
 */
final class CsvRows {
  /** How some programs keep a spreadsheet from dropping leading zeros. */
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  private CsvRows() {}

  static ArrayNode read(String text, FileExtractor.Config config, ObjectNode metadata) {
    String stated = config.delimiter();
    DelimitedText file =
        DelimitedText.of(text, stated == null ? null : CsvOptions.delimiter(stated));
    metadata.put("delimiter", String.valueOf(file.separator()));
    Table table = new Table(file::read, config.headerRow(), name -> name);
    if (config.headerRow() == null) {
      requireNoSurplus(file, table);
    }
    for (String name : config.textColumns()) {
      if (!table.columns().isEmpty() && !table.columns().contains(name)) {
        throw new IllegalArgumentException(
            "it has no column '%s', which textColumns names".formatted(name));
      }
    }
    List<NumberColumn> columns =
        table.columns().stream()
            .map(
                name ->
                    new NumberColumn(
                        name, config.detectNumbers() && !config.textColumns().contains(name)))
            .toList();
    table
        .rows()
        .forEach(
            row ->
                IntStream.range(0, row.cells().size())
                    .forEach(index -> columns.get(index).see(row.cell(index), row.number())));
    NumberColumn.settle(columns, config.decimalSeparator(), file.separator());
    return table.toJson(
        (index, cell) ->
            columns.get(index).holdsNumbers() ? columns.get(index).number(cell) : text(cell),
        metadata);
  }

  /** A cell beyond the header means an unquoted separator, which shifts the cells after it. */
  private static void requireNoSurplus(DelimitedText file, Table table) {
    table
        .rows()
        .filter(
            row -> row.cells().stream().skip(table.headerWidth()).anyMatch(cell -> !cell.isEmpty()))
        .findFirst()
        .ifPresent(
            row -> {
              throw new IllegalArgumentException(
                  "row %d has %d cells, but the header has %d; quote cells that hold '%s', or set delimiter or headerRow"
                      .formatted(
                          row.number(), row.cells().size(), table.headerWidth(), file.separator()));
            });
  }

  private static JsonNode text(String cell) {
    return TextNode.valueOf(
        cell.startsWith("=") && TEXT_FORMULA.matcher(cell).matches()
            ? cell.substring(2, cell.length() - 1)
            : cell);
  }
}
