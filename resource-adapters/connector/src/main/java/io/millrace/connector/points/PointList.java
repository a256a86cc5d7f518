package io.millrace.connector.points;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.profile.ConnectionDocument;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.table.DecodedText;
import io.millrace.core.table.DelimitedText;
import io.millrace.core.table.Row;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a CSV list of points would add to a connection, row by row.
 *
 * @param encodingAssumed whether the file did not say, so that Windows-1252 was taken
 */
public record PointList(
    String encoding,
    boolean encodingAssumed,
    String separator,
    List<String> ignoredColumns,
    List<Entry> rows) {

  private static final int MOST_ROWS = 10_000;
  private static final int MOST_TITLE_ROWS = 50;

  /**
   * One row: either its function and how that was understood, or its error.
   *
   * @param replaces whether the connection already has a function of this id
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Entry(
      long row,
      @Nullable String address,
      @Nullable String understoodAs,
      @Nullable ObjectNode function,
      @Nullable Boolean replaces,
      @Nullable String error) {}

  /** Throws {@code InvalidDocumentException} where the file as a whole cannot be read. */
  public static PointList read(byte[] file, @Nullable Charset stated, Profile profile) {
    try {
      return parse(file, stated, profile);
    } catch (IllegalArgumentException unreadable) {
      throw new InvalidDocumentException("file", String.valueOf(unreadable.getMessage()));
    }
  }

  /**
   * The functions of all rows, or an {@code InvalidDocumentException} with each row that has none.
   */
  public List<ObjectNode> functions() {
    Problems problems = new Problems();
    rows.stream()
        .filter(entry -> entry.error() != null)
        .forEach(entry -> problems.add("row " + entry.row(), requireNonNull(entry.error())));
    problems.throwIfAny();
    return rows.stream().map(entry -> requireNonNull(entry.function())).toList();
  }

  private static PointList parse(byte[] file, @Nullable Charset stated, Profile profile) {
    PointNotation notation =
        profile
            .device()
            .protocol()
            .points()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a %s connection has no point lists".formatted(profile.type().id())));
    String start = HexFormat.of().formatHex(file, 0, Math.min(4, file.length));
    if (start.equals("504b0304") || start.equals("d0cf11e0")) {
      throw new IllegalArgumentException("this is a workbook; save its sheet as CSV");
    }
    DecodedText text = DecodedText.of(file, stated);
    DelimitedText table =
        DelimitedText.of(Normalizer.normalize(text.text(), Normalizer.Form.NFC), null);
    List<Row> all = table.first(MOST_TITLE_ROWS + MOST_ROWS + 1);
    int header = headerAmong(all);
    if (all.size() - header - 1 > MOST_ROWS) {
      throw new IllegalArgumentException(
          "a connection holds at most %d points".formatted(MOST_ROWS));
    }
    Columns columns = new Columns(all.get(header));
    Map<String, Long> rowOfId = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (Row row : all.subList(header + 1, all.size())) {
      if (!row.cells().equals(all.get(header).cells())) {
        entries.add(
            entry(new ListedRow(columns, row, table.separator()), notation, profile, rowOfId));
      }
    }
    if (entries.isEmpty()) {
      throw new IllegalArgumentException("there is no row below the header");
    }
    return new PointList(
        text.charset().name(),
        text.assumed(),
        String.valueOf(table.separator()),
        columns.ignored(),
        entries);
  }

  private static int headerAmong(List<Row> rows) {
    List<Row> top = rows.subList(0, Math.min(MOST_TITLE_ROWS, rows.size()));
    for (int index = 0; index < top.size(); index++) {
      if (new Columns(top.get(index)).isHeader()) {
        return index;
      }
    }
    throw new IllegalArgumentException(
        top.isEmpty()
            ? "the file is empty"
            : "the header needs the columns 'name' and 'address', but has "
                + Json.preview(Json.of(top.get(Row.headerAmong(top)).cells())));
  }

  private static Entry entry(
      ListedRow row, PointNotation notation, Profile profile, Map<String, Long> rowOfId) {
    long number = row.row().number();
    String address = row.text(Columns.ADDRESS).orElse(null);
    try {
      row.requireAligned();
      String id = row.text("id").orElseGet(() -> row.name().replaceAll("[^\\p{L}\\p{N}_.-]+", "_"));
      ObjectNode function = Json.object().put("id", id).put("name", row.name());
      row.text("description", "comment", "kommentar")
          .ifPresent(text -> function.put("description", text));
      PointNotation.Point point = notation.read(row);
      function.put("type", point.functionType()).set("params", point.params());
      requireValid(function, profile);
      Long earlier = rowOfId.putIfAbsent(id, number);
      if (earlier != null) {
        throw new IllegalArgumentException("row %d has the id '%s' too".formatted(earlier, id));
      }
      return new Entry(
          number,
          address,
          point.understoodAs(),
          function,
          profile.functions().containsKey(id),
          null);
    } catch (IllegalArgumentException | InvalidDocumentException wrong) {
      return new Entry(number, address, null, null, null, wrong.getMessage());
    }
  }

  private static void requireValid(ObjectNode function, Profile profile) {
    ConnectionDocument.Entry entry = ConfigBinder.bind(ConnectionDocument.Entry.class, function);
    if (Json.write(entry.params()).matches("(?s).*(\\{\\{|\\(\\().*")) {
      throw new IllegalArgumentException("a point list cannot hold templates or placeholders");
    }
    SavedFunction earlier = profile.functions().get(entry.id());
    if (earlier != null && earlier.declared().access() != Access.READ) {
      throw new IllegalArgumentException(
          "'%s' is a write function, which an import does not replace".formatted(entry.id()));
    }
    Problems problems = new Problems();
    SavedFunction.read(entry, profile.type(), problems);
    problems.throwIfAny();
  }
}
