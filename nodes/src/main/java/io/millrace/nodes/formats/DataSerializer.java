package io.millrace.nodes.formats;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

@NodeType(id = "data_serializer", title = "Data Serializer", group = "Files", effect = Effect.NONE)
@Doc(
    "Turns rows into the text of a file. Gives out `count`, and the text as `data.csv`, `data.json` or `data.xml`.")
@Example(
    title = "Rows of a query as CSV",
    config =
        """
    {"format": "csv"}""",
    input =
        """
    {"data": [{"lot": "A1", "qty": 5}, {"lot": "=A2", "qty": -7}]}""",
    output =
        """
    {"data": {"csv": "lot,qty\\r\\nA1,5\\r\\n'=A2,-7\\r\\n"}, "count": 2}""")
public final class DataSerializer implements Node<DataSerializer.Config> {
  public enum Format {
    CSV,
    JSON,
    XML
  }

  public record Config(
      @Doc("The kind of file.") @Default("csv") Format format,
      @Doc(
              "Where the input holds the rows, or one row. By default its `data`, or without that the input itself.")
          @Nullable FieldPath inputField,
      @Doc("The fields to write, in order. By default all that any row has.") List<String> columns,
      @Doc("CSV: the character between cells.")
          @Default(",")
          @ShownWhen(field = "format", is = "csv")
          String delimiter,
      @Doc("CSV: `.` or `,`.") @Default(".") @ShownWhen(field = "format", is = "csv")
          String decimalSeparator,
      @Doc("CSV: begins with the column names. Turn it off to append to a file.")
          @Default("true")
          @ShownWhen(field = "format", is = "csv")
          boolean includeHeader,
      @Doc("CSV: puts `'` before text that a spreadsheet would run as a formula.")
          @Default("true")
          @ShownWhen(field = "format", is = "csv")
          boolean escapeFormulas,
      @Doc("XML: the outermost element.")
          @Default("rows")
          @NotBlank
          @ShownWhen(field = "format", is = "xml")
          String rootElement,
      @Doc("XML: the element of each row.")
          @Default("row")
          @NotBlank
          @ShownWhen(field = "format", is = "xml")
          String rowElement)
      implements Checked {

    @Override
    public void check(Problems problems) {
      CsvOptions.check(problems, delimiter, decimalSeparator);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode input = context.input();
    FieldPath field =
        requireNonNullElse(config.inputField(), FieldPath.parse(input.has("data") ? "data" : ""));
    JsonNode found = field.find(input);
    if (!found.isContainerNode()) {
      throw NodeFailure.wrongData(
          field.isEmpty() ? "input" : field.toString(), "a list or an object", found);
    }
    JsonNode rows = found.isArray() ? found : Json.array().add(found);
    String text =
        switch (config.format()) {
          case CSV -> CsvText.of(rows, config);
          case JSON -> Json.write(chosen(found, config.columns()));
          case XML ->
              XmlText.of(chosen(rows, config.columns()), config.rootElement(), config.rowElement());
        };
    ObjectNode output = Json.object();
    output.putObject("data").put(config.format().name().toLowerCase(Locale.ROOT), text);
    return Outcome.of(output.put("count", rows.size()));
  }

  private static JsonNode chosen(JsonNode rows, List<String> columns) {
    if (columns.isEmpty()) {
      return rows;
    }
    if (rows.isArray()) {
      return Json.array().addAll(rows.valueStream().map(row -> chosen(row, columns)).toList());
    }
    ObjectNode row = Json.object();
    columns.forEach(name -> row.set(name, rows.get(name)));
    return row;
  }
}
