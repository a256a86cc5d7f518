package io.millrace.fins;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.points.PointNotation;
import io.millrace.connector.points.PointRow;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a row of an Omron point list, such as {@code D100} or {@code W3.05}, into a read. */
final class OmronPoints implements PointNotation {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "%?(?:EM?(?<bank>\\d{1,2}|[A-C])[_:]|(?<area>CIO|WR?|HR?|AR?|DM?|TK|TIM|T|CNT|C|))(?<word>\\d{1,5})(?:[.,](?<bit>\\d{1,2}))?");
  private static final Pattern SIZED_TYPE = Pattern.compile("(\\w+)[\\[(](\\d{1,5})[\\])]");

  @Override
  public Point read(PointRow row) {
    Matcher address = ADDRESS.matcher(row.address().toUpperCase(Locale.ROOT).replaceAll("\\s", ""));
    if (!address.matches()) {
      throw new IllegalArgumentException(
          "'%s' is not an Omron address, such as D100, W3.05, CIO50.03 or E1_200"
              .formatted(row.address()));
    }
    String bit = address.group("bit");
    String written = row.dataType().orElse(bit == null ? "word" : "bit").replaceAll("\\s", "");
    Matcher sized = SIZED_TYPE.matcher(written);
    DataType type = typeNamed(sized.matches() ? sized.group(1) : written);
    String prefix = requireNonNullElse(address.group("area"), "E");
    Area area = areaNamed(prefix, type);
    checkBit(row, prefix, bit, Place.itemsPerAddress(area, type == DataType.BIT) > 1);

    ObjectNode params = Json.object();
    ObjectNode point =
        params
            .putArray("dataPoints")
            .addObject()
            .put("name", row.name())
            .put("memoryArea", area.name())
            .put(
                "address",
                Integer.parseInt(address.group("word"))
                    + (prefix.equals("C") || prefix.equals("CNT") ? Place.FIRST_COUNTER : 0))
            .put("dataType", type.label());
    Optional<BigDecimal> count =
        sized.matches()
            ? Optional.of(new BigDecimal(sized.group(2)))
            : row.number("count", "length", "quantity");
    if (count.isEmpty() && type.isBlob()) {
      throw new IllegalArgumentException(
          "%s needs its number of bytes, as in STRING[10] or in a column 'count'"
              .formatted(type.label()));
    }
    point.put("count", count.orElse(BigDecimal.ONE));
    if (bit != null) {
      point.put("bitOffset", Integer.parseInt(bit));
    }
    String bank = address.group("bank");
    if (bank != null) {
      point.put("emBank", bankNumbered(bank));
    }
    return new Point("omron.read", params, describe(point));
  }

  private static void checkBit(PointRow row, String prefix, @Nullable String bit, boolean needed) {
    if (needed != (bit != null)) {
      throw new IllegalArgumentException(
          (needed
                  ? "'%s' needs a bit, as in W3.05"
                  : "'%s' names a bit, which does not fit its area or data type")
              .formatted(row.address()));
    }
    // A spreadsheet takes the bare 50.10 for a number, and saves it as 50.1.
    if (prefix.isEmpty() && "1".equals(bit)) {
      throw new IllegalArgumentException(
          "'%s' could be bit 01 or bit 10: put CIO in front, and write both digits"
              .formatted(row.address()));
    }
  }

  /** Omron numbers its banks in hex, so its bank 10 is the seventeenth. */
  private static int bankNumbered(String bank) {
    if (bank.length() > 1 && bank.charAt(0) != '0') {
      throw new IllegalArgumentException(
          "EM banks are written 0 to 9 and A to C, but this is " + bank);
    }
    return Integer.parseInt(bank, 16);
  }

  private static String describe(ObjectNode point) {
    Problems problems = new Problems();
    DataPoint bound = ConfigBinder.bind(DataPoint.class, point, problems);
    if (bound == null) {
      throw new IllegalArgumentException(problems.list().get(0).toString());
    }
    return bound.place().describe(bound.items()) + ", " + bound.dataType().label();
  }

  /** As in CX-Programmer, an address without letters is in CIO. */
  private static Area areaNamed(String prefix, DataType type) {
    return switch (prefix) {
      case "", "CIO" -> Area.CIO;
      case "W", "WR" -> Area.WR;
      case "H", "HR" -> Area.HR;
      case "A", "AR" -> Area.AR;
      case "D", "DM" -> Area.DM;
      case "E" -> Area.EM;
      case "TK" -> Area.TASK_STATUS;
      default -> type == DataType.BIT ? Area.TIM_CT_FLAG : Area.TIM_CT_PV;
    };
  }

  private static DataType typeNamed(String name) {
    return switch (name) {
      case "bit", "bool", "boolean" -> DataType.BIT;
      case "word", "uint", "uint16", "channel" -> DataType.WORD;
      case "dword", "udint", "uint32" -> DataType.DWORD;
      case "real", "float", "float32" -> DataType.REAL;
      case "bytes" -> DataType.BYTES;
      case "string", "text", "ascii" -> DataType.STRING;
      default ->
          throw new IllegalArgumentException(
              "'%s' is not one of Bit, Word, DWord (both unsigned), Real, Bytes and String"
                  .formatted(name));
    };
  }
}
