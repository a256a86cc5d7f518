package io.millrace.nodes.formats;

import static io.millrace.nodes.formats.XmlInput.attribute;
import static io.millrace.nodes.formats.XmlInput.closes;
import static io.millrace.nodes.formats.XmlInput.opens;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.Json;
import io.millrace.core.table.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Rows of one sheet. A formula gives the value that was saved with it. */
final class XlsxRows {
  /** Ends a cell that is a number or a boolean. XML cannot hold this character, so no text does. */
  private static final String TYPED = "\uFFFF";

  private static final int MAX_COLUMNS = 16_384;
  private static final long MAX_SHARED_BYTES = 100_000_000;
  private static final Pattern ESCAPED_CONTROL = Pattern.compile("_x(000[9AD]|005F)_");

  private final Workbook workbook;
  private final List<String> sharedStrings = new ArrayList<>();
  private final NumberFormats formats;
  private long sharedBytes;
  private long rowNumber;

  private XlsxRows(Workbook workbook) {
    this.workbook = workbook;
    formats = new NumberFormats(workbook);
    workbook.read("xl/sharedStrings.xml", xml -> !opens(xml, "si") || share(richText(xml, "si")));
  }

  static ArrayNode read(Workbook workbook, FileExtractor.Config config, ObjectNode metadata) {
    try (workbook) {
      String part = sheetPart(workbook, config.sheet(), metadata);
      XlsxRows sheet = new XlsxRows(workbook);
      return new Table(
              more -> sheet.rows(part, more), config.headerRow(), name -> name.replace(TYPED, ""))
          .toJson((column, cell) -> value(cell), metadata);
    }
  }

  private static String sheetPart(Workbook workbook, @Nullable String wanted, ObjectNode metadata) {
    Map<String, String> idsByName = new LinkedHashMap<>();
    workbook.read(
        "xl/workbook.xml",
        xml -> {
          if (opens(xml, "sheet")
              && (wanted != null || !attribute(xml, "state").endsWith("idden"))) {
            idsByName.put(attribute(xml, "name"), attribute(xml, "id"));
          }
          return true;
        });
    if (idsByName.isEmpty()) {
      throw new IllegalArgumentException("it is a ZIP archive, but no XLSX workbook");
    }
    String name =
        idsByName.keySet().stream()
            .filter(one -> wanted == null || one.equalsIgnoreCase(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "it has no sheet '%s', only %s".formatted(wanted, idsByName.keySet())));
    metadata.put("sheet", name);
    StringBuilder target = new StringBuilder();
    workbook.read(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          if (opens(xml, "Relationship") && attribute(xml, "Id").equals(idsByName.get(name))) {
            target.append(attribute(xml, "Target"));
          }
          return target.isEmpty();
        });
    return target.indexOf("/") == 0 ? target.substring(1) : "xl/" + target;
  }

  private static JsonNode value(String cell) {
    if (!cell.endsWith(TYPED)) {
      return cell.isEmpty() ? Json.NULL : TextNode.valueOf(cell);
    }
    String literal = cell.substring(0, cell.length() - 1);
    return Character.isLetter(literal.charAt(0))
        ? BooleanNode.valueOf(literal.equals("true"))
        : NumberColumn.node(new BigDecimal(literal));
  }

  private boolean share(String text) {
    sharedBytes += text.length() + Table.STRING_OVERHEAD;
    if (sharedBytes > MAX_SHARED_BYTES) {
      throw new IllegalArgumentException("its texts take over 100 MB; split it");
    }
    return sharedStrings.add(text);
  }

  private void rows(String part, Predicate<Row> more) {
    rowNumber = 0;
    if (!workbook.read(part, xml -> !opens(xml, "row") || offer(row(xml), more))) {
      throw new IllegalArgumentException("its sheet is missing from the archive");
    }
  }

  private static boolean offer(Row row, Predicate<Row> more) {
    return row.filled() == 0 || more.test(row);
  }

  private Row row(XMLStreamReader xml) throws XMLStreamException {
    String stated = attribute(xml, "r");
    rowNumber = stated.isEmpty() ? rowNumber + 1 : Long.parseLong(stated);
    List<String> cells = new ArrayList<>();
    for (int column = -1; !closes(xml, "row"); xml.next()) {
      if (opens(xml, "c")) {
        String place = attribute(xml, "r");
        column =
            place.isEmpty()
                ? column + 1
                : place
                        .chars()
                        .filter(Character::isLetter)
                        .limit(4)
                        .reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1)
                    - 1;
        if (column < cells.size() || column >= MAX_COLUMNS) {
          throw new IllegalArgumentException("row %d has a cell out of place".formatted(rowNumber));
        }
        String cell = cell(xml, place);
        if (!cell.isEmpty()) {
          cells.addAll(Collections.nCopies(column - cells.size(), ""));
          cells.add(cell);
        }
      }
    }
    return new Row(rowNumber, cells);
  }

  private String cell(XMLStreamReader xml, String place) throws XMLStreamException {
    String type = attribute(xml, "t");
    String style = attribute(xml, "s");
    String raw = "";
    boolean formula = false;
    for (; !closes(xml, "c"); xml.next()) {
      formula |= opens(xml, "f");
      if (opens(xml, "v")) {
        raw = xml.getElementText();
      } else if (opens(xml, "is")) {
        raw = richText(xml, "is");
      }
    }
    if (raw.isEmpty()) {
      if (formula && !type.equals("str")) {
        throw new IllegalArgumentException(
            "the formula in cell %s has no saved value; open and save the file in a spreadsheet"
                .formatted(place));
      }
      return "";
    }
    try {
      return switch (type) {
        case "s" -> sharedStrings.get(Integer.parseInt(raw));
        case "b" -> raw.equals("1") + TYPED;
        case "", "n" -> {
          BigDecimal number = NumberFormats.asShown(raw);
          yield formats.asText(number, style).orElse(number + TYPED);
        }
        default -> raw;
      };
    } catch (NumberFormatException | IndexOutOfBoundsException damaged) {
      throw new IllegalArgumentException("cell %s is damaged".formatted(place), damaged);
    }
  }

  /** Joins the runs of a text, without the reading aids of Japanese workbooks. */
  private static String richText(XMLStreamReader xml, String element) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (boolean phonetic = false; !closes(xml, element); xml.next()) {
      phonetic = opens(xml, "rPh") || (phonetic && !closes(xml, "rPh"));
      if (opens(xml, "t") && !phonetic) {
        text.append(xml.getElementText());
      }
    }
    return ESCAPED_CONTROL
        .matcher(text)
        .replaceAll(match -> Character.toString(Integer.parseInt(match.group(1), 16)));
  }
}
