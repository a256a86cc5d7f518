package io.millrace.nodes.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes rows as RFC 4180 text. */
final class CsvText {
  /** A signed number in text is left alone: it computes nothing. */
  private static final Pattern FORMULA =
      Pattern.compile("(?![-+]\\d+([.,]\\d+)?\\z)([\t\r\n]|\\s*[-+=@\uFF0B\uFF0D\uFF1D\uFF20])");

  private static final int MAX_PLAIN_SCALE = 40;

  private CsvText() {}

  static String of(JsonNode rows, DataSerializer.Config config) {
    Set<String> columns = new LinkedHashSet<>(config.columns());
    for (int index = 0; index < rows.size(); index++) {
      JsonNode row = rows.get(index);
      if (!row.isObject()) {
        throw NodeFailure.wrongData("row " + (index + 1), "an object", row);
      }
      if (config.columns().isEmpty()) {
        row.fieldNames().forEachRemaining(columns::add);
      }
    }
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(CsvOptions.delimiter(config.delimiter())).get();
    StringBuilder text = new StringBuilder();
    try {
      if (config.includeHeader() && !columns.isEmpty()) {
        format.printRecord(
            text, columns.stream().map(name -> cell(TextNode.valueOf(name), config)).toArray());
      }
      for (JsonNode row : rows) {
        format.printRecord(
            text, columns.stream().map(name -> cell(row.path(name), config)).toArray());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static String cell(JsonNode value, DataSerializer.Config config) {
    String text = Json.text(value);
    if (value.isNumber()) {
      boolean plain =
          value.isBigDecimal() && Math.abs(value.decimalValue().scale()) <= MAX_PLAIN_SCALE;
      return (plain ? value.decimalValue().toPlainString() : text)
          .replace(".", config.decimalSeparator());
    }
    return config.escapeFormulas() && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
