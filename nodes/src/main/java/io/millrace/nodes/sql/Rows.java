package io.millrace.nodes.sql;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a result as JSON, with every digit kept and times in ISO 8601. */
final class Rows {
  /** Far above what a run should carry, and well below what would exhaust the heap. */
  private static final int MAX_CHARACTERS = 32 * 1024 * 1024;

  private static final int CELL_OVERHEAD = 16;

  private final ArrayNode data = Json.array();
  private boolean truncated;
  private long characters;

  static Rows read(ResultSet result, int maxRows, Runnable checkNotAborted) throws SQLException {
    ResultSetMetaData columns = result.getMetaData();
    List<String> names = names(columns);
    Rows rows = new Rows();
    while (result.next()) {
      checkNotAborted.run();
      if (rows.data.size() == maxRows) {
        rows.truncated = true;
        break;
      }
      ObjectNode row = rows.data.addObject();
      for (int column = 1; column <= names.size(); column++) {
        row.set(names.get(column - 1), rows.value(result, columns, column));
      }
    }
    return rows;
  }

  ArrayNode data() {
    return data;
  }

  boolean truncated() {
    return truncated;
  }

  private static List<String> names(ResultSetMetaData columns) throws SQLException {
    Set<String> names = new LinkedHashSet<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      if (!names.add(columns.getColumnLabel(column))) {
        throw new NodeFailure(
            ErrorCode.CONFIG_ERROR,
            "The result has two columns named '%s'; rename one with AS"
                .formatted(columns.getColumnLabel(column)));
      }
    }
    return List.copyOf(names);
  }

  private JsonNode value(ResultSet result, ResultSetMetaData columns, int column)
      throws SQLException {
    String typeName = columns.getColumnTypeName(column).toLowerCase(Locale.ROOT);
    // PostgreSQL's driver reports the zoned types, and money, as the plain ones nearest to them.
    JsonNode value =
        switch (typeName) {
          case "json", "jsonb" ->
              Json.parse(counted(requireNonNullElse(result.getString(column), "null")));
          case "timestamptz", "datetimeoffset" -> instant(result, column);
          case "timetz", "money" -> text(result.getString(column));
          default -> standard(result, columns, column);
        };
    count(CELL_OVERHEAD);
    return value;
  }

  private JsonNode standard(ResultSet result, ResultSetMetaData columns, int column)
      throws SQLException {
    return switch (columns.getColumnType(column)) {
      case Types.TIMESTAMP_WITH_TIMEZONE -> instant(result, column);
      case Types.TIMESTAMP -> {
        LocalDateTime time = result.getObject(column, LocalDateTime.class);
        yield text(
            time == null || isInfinite(time.getYear())
                ? result.getString(column)
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
      }
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> {
        byte[] bytes = result.getBytes(column);
        yield text(bytes == null ? null : Base64.getEncoder().encodeToString(bytes));
      }
      case Types.ARRAY -> array(result.getArray(column));
      case Types.BOOLEAN,
          Types.BIT,
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.NUMERIC,
          Types.DECIMAL ->
          scalar(result.getObject(column));
      default -> text(result.getString(column));
    };
  }

  private JsonNode scalar(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return BooleanNode.valueOf(truth);
    }
    if (value instanceof Double || value instanceof Float) {
      // By way of text, so that a real keeps its shortest form.
      return Double.isFinite(((Number) value).doubleValue())
          ? Json.parse(value.toString())
          : Json.NULL;
    }
    if (value instanceof BigDecimal exact && exact.scale() > 0) {
      return DecimalNode.valueOf(exact);
    }
    return value instanceof Number
        ? Json.parse(value.toString())
        : text(value == null ? null : value.toString());
  }

  private JsonNode instant(ResultSet result, int column) throws SQLException {
    OffsetDateTime time = result.getObject(column, OffsetDateTime.class);
    return text(
        time == null || isInfinite(time.getYear())
            ? result.getString(column)
            : time.toInstant().toString());
  }

  private static boolean isInfinite(int year) {
    return Math.abs(year) == Year.MAX_VALUE;
  }

  private JsonNode array(java.sql.@Nullable Array array) throws SQLException {
    if (array == null) {
      return Json.NULL;
    }
    ArrayNode items = Json.array();
    try (ResultSet indexAndItem = array.getResultSet()) {
      while (indexAndItem.next()) {
        items.add(value(indexAndItem, indexAndItem.getMetaData(), 2));
      }
    }
    return items;
  }

  private JsonNode text(@Nullable String text) {
    return text == null ? Json.NULL : TextNode.valueOf(counted(text));
  }

  private String counted(String text) {
    count(text.length());
    return text;
  }

  private void count(int size) {
    characters += size;
    if (characters > MAX_CHARACTERS) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "The result is larger than the limit of %d MB; select fewer rows or columns"
              .formatted(MAX_CHARACTERS >> 20));
    }
  }
}
