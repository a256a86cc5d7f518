package io.millrace.nodes.formats;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.table.Encoding;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

@NodeType(id = "file_extractor", title = "File Extractor", group = "Files", effect = Effect.NONE)
@Doc(
    "Turns a CSV, XLSX, JSON or XML file into rows. Gives out `data`, `count`, and `metadata`, which says what was detected or assumed.")
@Example(
    title = "CSV from a German spreadsheet",
    input =
        """
    {"data": "part;kg\\n00420;1,5\\n"}""",
    output =
        """
    {"data": [{"part": "00420", "kg": 1.5}], "count": 1,
     "metadata": {"format": "csv", "delimiter": ";", "headerRow": 1, "columns": ["part", "kg"]}}""")
public final class FileExtractor implements Node<FileExtractor.Config> {
  public enum Format {
    AUTO,
    CSV,
    XLSX,
    JSON,
    XML
  }

  public enum InputFormat {
    AUTO,
    BASE64,
    TEXT
  }

  public record Config(
      @Doc("Where the input holds the file's content; after a Fetch node, `data.data`.")
          @Default("data")
          FieldPath inputField,
      @Doc("Whether that content is base64 or the text itself.") @Default("auto") @Advanced
          InputFormat inputFormat,
      @Doc("The kind of file.") @Default("auto") Format format,
      @Doc(
              "The encoding of a file without a byte order mark. `auto` takes what is not Unicode as Windows-1252.")
          @Default("auto")
          @Advanced
          Encoding encoding,
      @Doc("CSV: the character between cells. By default it is detected.")
          @ShownWhen(
              field = "format",
              is = {"auto", "csv"})
          @Advanced
          @Nullable String delimiter,
      @Doc("CSV: `.` or `,`. By default the file's numbers decide.")
          @ShownWhen(
              field = "format",
              is = {"auto", "csv"})
          @Advanced
          @Nullable String decimalSeparator,
      @Doc(
              "CSV: a column that holds only numbers gives numbers, if no digit is lost. Otherwise all is text.")
          @Default("true")
          @ShownWhen(
              field = "format",
              is = {"auto", "csv"})
          @Advanced
          boolean detectNumbers,
      @Doc("CSV: columns that stay text in any case.")
          @ShownWhen(
              field = "format",
              is = {"auto", "csv"})
          @Advanced
          List<String> textColumns,
      @Doc(
              "The row with the column names, from 1. With 0 there is none, and they are `column1` and so on. By default titles above it are passed over.")
          @Min(0)
          @Advanced
          @Nullable Integer headerRow,
      @Doc("XLSX: the sheet's name. By default the first that is not hidden.")
          @ShownWhen(
              field = "format",
              is = {"auto", "xlsx"})
          @Nullable String sheet,
      @Doc(
              "JSON and XML: where the rows are, such as `orders.order`. In XML it begins below the root element.")
          @ShownWhen(
              field = "format",
              is = {"auto", "json", "xml"})
          @Editor("text")
          @Nullable FieldPath recordPath,
      @Doc("The node fails on a larger file, or on a workbook that unpacks to more.")
          @Default("256")
          @Min(1)
          @Max(1024)
          @Advanced
          int maxFileSizeMB)
      implements Checked {

    @Override
    public void check(Problems problems) {
      CsvOptions.check(problems, delimiter, decimalSeparator);
    }

    long maxBytes() {
      return maxFileSizeMB * 1024L * 1024;
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    ObjectNode metadata = Json.object();
    try {
      ArrayNode rows = rows(FileContent.in(context.input(), config), config, metadata);
      ObjectNode output = Json.object();
      output.set("data", rows);
      output.put("count", rows.size()).set("metadata", metadata);
      return Outcome.of(output).withMetadata(metadata);
    } catch (IllegalArgumentException unreadable) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "The file cannot be read: " + unreadable.getMessage(),
          unreadable);
    }
  }

  private static ArrayNode rows(FileContent content, Config config, ObjectNode metadata) {
    if (config.format() == Format.XLSX
        || (config.format() == Format.AUTO && content.isWorkbook())) {
      return XlsxRows.read(
          new Workbook(content.bytes(), config.maxBytes()), config, metadata.put("format", "xlsx"));
    }
    String text = content.text(config.encoding(), metadata);
    Format format = config.format() == Format.AUTO ? content.formatOf(text) : config.format();
    metadata.put("format", format.name().toLowerCase(Locale.ROOT));
    return switch (format) {
      case JSON -> DocumentRows.ofJson(text, config.recordPath());
      case XML -> DocumentRows.ofXml(text, config.recordPath());
      default -> CsvRows.read(text, config, metadata);
    };
  }
}
