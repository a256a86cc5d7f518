package io.millrace.s7;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.points.PointNotation;
import io.millrace.connector.points.PointRow;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a row of an S7 point list, such as {@code DB5.DBD20} or {@code %MW4}, into a read. */
final class S7Points implements PointNotation {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:P#|%)?(?:DB(?<db>\\d{1,5})\\.DB|(?<area>[MIEQA]))(?<width>[XBWD]?)(?<start>\\d{1,7})(?:[.,](?<bit>\\d))?");
  private static final Pattern TEXT_TYPE = Pattern.compile("(string|char)[\\[(](\\d{1,5})[\\])]");

  @Override
  public Point read(PointRow row) {
    Matcher address = ADDRESS.matcher(row.address().toUpperCase(Locale.ROOT).replaceAll("\\s", ""));
    if (!address.matches()) {
      throw new IllegalArgumentException(
          "'%s' is not an S7 address, such as DB5.DBD20, DB5.DBX4.3, MW10 or I0.1"
              .formatted(row.address()));
    }
    String width = address.group("width").isEmpty() ? "X" : address.group("width");
    String bit = address.group("bit");
    if (width.equals("X") == (bit == null)) {
      throw new IllegalArgumentException(
          "'%s' must name either a bit, as M4.3 does, or a width, as MW4 does"
              .formatted(row.address()));
    }
    DataType addressed =
        switch (width) {
          case "X" -> DataType.BIT;
          case "B" -> DataType.BYTE;
          case "W" -> DataType.WORD;
          default -> DataType.DWORD;
        };
    String written = row.dataType().orElse("").replaceAll("[\\s_]", "");
    Matcher text = TEXT_TYPE.matcher(written);
    DataType type =
        written.isEmpty() ? addressed : typeNamed(text.matches() ? text.group(1) : written);
    // Text and LREAL have no width of their own: their address names their first byte.
    boolean atFirstByte =
        (type.isText() || type == DataType.LREAL)
            && (bit == null ? addressed != DataType.WORD : bit.equals("0"));
    if (!atFirstByte
        && (type.width() != addressed.width() || (type == DataType.BIT) != (bit != null))) {
      throw new IllegalArgumentException(
          "'%s' addresses a %s, which cannot hold a %s".formatted(row.address(), addressed, type));
    }
    int start = Integer.parseInt(address.group("start"));
    int size =
        sizeOf(type, text.matches() ? Optional.of(Integer.parseInt(text.group(2))) : lengthIn(row));
    Region region = regionOf(address);
    ObjectNode params = region.toJson();
    ObjectNode point =
        params
            .putArray("dataPoints")
            .addObject()
            .put("name", row.name())
            .put("start", start)
            .put("size", size)
            .put("dataType", type.name());
    if (type == DataType.BIT) {
      point.put("bitPos", Integer.parseInt(requireNonNull(bit)));
    }
    return new Point(
        region.area() == null ? "s7.read.db.multi" : "s7.read.memory.multi",
        params,
        region.describe(start, size) + (type == DataType.BIT ? " bit " + bit : "") + ", " + type);
  }

  /** E and A are the German letters for inputs and outputs. */
  private static Region regionOf(Matcher address) {
    String area = address.group("area");
    return area == null
        ? Region.block(Integer.parseInt(address.group("db")))
        : new Region(Area.valueOf(area.replace('E', 'I').replace('A', 'Q')), 0);
  }

  private static Optional<Integer> lengthIn(PointRow row) {
    return row.text("length", "count")
        .map(
            cell -> {
              if (!cell.matches("\\d{1,5}")) {
                throw new IllegalArgumentException(
                    "the length '%s' is not a whole number".formatted(cell));
              }
              return Integer.parseInt(cell);
            });
  }

  /** As in STEP 7, a bare STRING has 254 characters. */
  private static int sizeOf(DataType type, Optional<Integer> count) {
    return type == DataType.STRING
        ? DataType.STRING_HEADER + count.orElse(DataType.LONGEST_STRING)
        : type.width() * count.orElse(1);
  }

  private static DataType typeNamed(String name) {
    return switch (name) {
      case "bit", "bool", "boolean" -> DataType.BIT;
      case "byte", "usint", "uint8" -> DataType.BYTE;
      case "word", "uint", "uint16" -> DataType.WORD;
      case "dword", "udint", "uint32" -> DataType.DWORD;
      case "int", "int16" -> DataType.INT;
      case "dint", "int32" -> DataType.DINT;
      case "real", "float", "float32" -> DataType.REAL;
      case "lreal", "double", "float64" -> DataType.LREAL;
      case "char" -> DataType.CHAR;
      case "string" -> DataType.STRING;
      default ->
          throw new IllegalArgumentException(
              "'%s' is not a known data type, such as BOOL, INT, REAL or STRING[10]"
                  .formatted(name));
    };
  }
}
