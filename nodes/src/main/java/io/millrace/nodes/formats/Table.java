package io.millrace.nodes.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.table.Row;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows under a header. As a tree they would take some fifteen times the file's size, so each is
 * kept as one string and becomes an object only while it is looked at.
 */
final class Table {
  private static final int SAMPLE_ROWS = 50;
  private static final String BETWEEN_CELLS = "\0";

  /** The most text that is kept, which a workbook could exceed by repeating one long string. */
  private static final long MAX_CHARACTERS = 100_000_000;

  /** What a string costs beyond its characters, in bytes. */
  static final int STRING_OVERHEAD = 48;

  private final List<String> columns = new ArrayList<>();
  private final List<String> packed = new ArrayList<>();
  private final long headerRow;
  private final int headerWidth;
  private final boolean named;
  private long characters;

  /**
   * @param source hands over each row that is not empty, for as long as it is told to go on
   */
  Table(
      Consumer<Predicate<Row>> source,
      @Nullable Integer statedHeader,
      Function<String, String> asName) {
    List<Row> first = new ArrayList<>();
    source.accept(
        row ->
            (statedHeader != null && row.number() < statedHeader)
                || (first.add(row) && first.size() < SAMPLE_ROWS));
    named = !Integer.valueOf(0).equals(statedHeader) && !first.isEmpty();
    Row header =
        named ? first.get(statedHeader == null ? headerAmong(first) : 0) : new Row(0, List.of());
    if (statedHeader != null && header.number() != statedHeader) {
      throw new IllegalArgumentException(
          "row %d, which headerRow names, is empty".formatted(statedHeader));
    }
    headerRow = header.number();
    headerWidth = header.cells().size();
    name(header.cells().stream().map(asName).toList());
    source.accept(row -> row.number() <= headerRow || packed.add(pack(row)));
  }

  List<String> columns() {
    return columns;
  }

  int headerWidth() {
    return headerWidth;
  }

  Stream<Row> rows() {
    return packed.stream().map(Table::unpack);
  }

  /** Columns without a name are left out if they are empty too. */
  ArrayNode toJson(BiFunction<Integer, String, JsonNode> value, ObjectNode metadata) {
    BitSet used = new BitSet();
    IntStream.range(0, columns.size())
        .filter(index -> !columns.get(index).equals(unnamed(index)))
        .forEach(used::set);
    if (used.cardinality() < columns.size()) {
      rows()
          .forEach(
              row ->
                  IntStream.range(0, row.cells().size())
                      .filter(index -> !named || !row.cell(index).isEmpty())
                      .forEach(used::set));
    }
    int[] shown = used.stream().toArray();
    metadata
        .put("headerRow", headerRow)
        .set("columns", Json.of(used.stream().mapToObj(columns::get).toList()));
    return new ArrayNode(
        Json.MAPPER.getNodeFactory(),
        new AbstractList<JsonNode>() {
          @Override
          public JsonNode get(int index) {
            Row row = unpack(packed.get(index));
            ObjectNode object = Json.object();
            for (int column : shown) {
              object.set(columns.get(column), value.apply(column, row.cell(column)));
            }
            return object;
          }

          @Override
          public int size() {
            return packed.size();
          }
        });
  }

  /** A title fills one cell, even where the rows below it leave most of theirs empty. */
  private static int headerAmong(List<Row> rows) {
    int usual = Row.headerAmong(rows);
    return IntStream.range(usual, rows.size())
        .filter(index -> rows.get(index).filled() > 1)
        .findFirst()
        .orElse(usual);
  }

  private void name(List<String> header) {
    Set<String> taken = new HashSet<>();
    for (String cell : header) {
      String wanted = Row.trim(cell).isEmpty() ? unnamed(columns.size()) : Row.trim(cell);
      String name = wanted;
      for (int copy = 2; !taken.add(name); copy++) {
        name = wanted + "_" + copy;
      }
      columns.add(name);
    }
  }

  private String pack(Row row) {
    while (columns.size() < row.cells().size()) {
      String name = unnamed(columns.size());
      columns.add(columns.contains(name) ? name + "_" + columns.size() : name);
    }
    StringBuilder text = new StringBuilder().append(row.number());
    for (String cell : row.cells()) {
      if (characters + text.length() > MAX_CHARACTERS) {
        throw new IllegalArgumentException(
            "its rows take over 100 MB at row %d; split it".formatted(row.number()));
      }
      text.append(BETWEEN_CELLS).append(Row.trim(cell));
    }
    characters += text.length() + STRING_OVERHEAD;
    return text.toString();
  }

  private static Row unpack(String text) {
    List<String> parts = Arrays.asList(text.split(BETWEEN_CELLS, -1));
    return new Row(Long.parseLong(parts.get(0)), parts.subList(1, parts.size()));
  }

  private static String unnamed(int index) {
    return "column" + (index + 1);
  }
}
