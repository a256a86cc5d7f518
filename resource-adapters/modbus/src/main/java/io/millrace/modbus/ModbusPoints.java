package io.millrace.modbus;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.points.PointNotation;
import io.millrace.connector.points.PointRow;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Turns a row of a Modbus point list into a read function. */
final class ModbusPoints implements PointNotation {
  private static final Set<String> BOOLEANS = Set.of("bool", "boolean", "bit", "bits");

  @Override
  public Point read(PointRow row) {
    Optional<String> table =
        row.text("table", "register type", "area")
            .or(
                () ->
                    row.text("function code", "function", "fc")
                        .map(code -> code.matches("\\d+") ? "fc" + code : code));
    PointAddress at = PointAddress.parse(row.address(), table);
    ObjectNode params = Json.object().put("address", at.address());
    row.number("quantity", "registers", "length", "count")
        .ifPresent(count -> params.put("quantity", count));
    row.number("unit id", "slave id", "slave").ifPresent(unit -> params.put("unitId", unit));
    if (at.table().holdsBits()) {
      if (at.bit() != null || !BOOLEANS.contains(row.dataType().orElse("bool"))) {
        throw new IllegalArgumentException(
            at.table().describe(at.address(), 1) + " is a single bit, so it can only be a bool");
      }
    } else {
      addFormat(row, at, params);
    }
    return new Point(
        "modbus.read." + ConfigBinder.nameOf(at.table()), params, describe(at, params));
  }

  private static void addFormat(PointRow row, PointAddress at, ObjectNode params) {
    DataType type = typeNamed(row.dataType().orElse(at.bit() == null ? "uint16" : "bits"));
    params.put("dataType", ConfigBinder.nameOf(type));
    if (!params.has("quantity")) {
      if (type == DataType.STRING) {
        throw new IllegalArgumentException(
            "a string needs its number of registers, in a column 'quantity'");
      }
      params.put("quantity", type.width());
    }
    if (at.bit() != null) {
      params.put("bit", at.bit());
    }
    row.text("word order").ifPresent(order -> params.put("wordOrder", orderNamed(order)));
    row.text("byte order").ifPresent(order -> params.put("byteOrder", orderNamed(order)));
    row.number("scale", "factor", "multiplier", "scaling")
        .ifPresent(scale -> params.put("scale", scale));
    row.number("offset").ifPresent(offset -> params.put("offset", offset));
  }

  private static DataType typeNamed(String name) {
    return switch (name.replaceAll("[\\s_-]", "")) {
      case "raw" -> DataType.RAW;
      case "int16", "int", "short", "s16", "i16" -> DataType.INT16;
      case "uint16", "uint", "word", "ushort", "u16" -> DataType.UINT16;
      case "int32", "dint", "s32", "i32" -> DataType.INT32;
      case "uint32", "udint", "dword", "u32" -> DataType.UINT32;
      case "int64", "lint", "s64", "i64" -> DataType.INT64;
      case "uint64", "ulint", "lword", "u64" -> DataType.UINT64;
      case "float32", "float", "real", "f32" -> DataType.FLOAT32;
      case "float64", "double", "lreal", "f64" -> DataType.FLOAT64;
      case "string", "text", "ascii" -> DataType.STRING;
      case "hex" -> DataType.HEX;
      case "bits", "bit", "bool", "boolean" -> DataType.BITS;
      default ->
          throw new IllegalArgumentException(
              "'%s' is not a known data type, such as int16, uint32 or float32".formatted(name));
    };
  }

  private static String orderNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "")) {
      case "highfirst", "high", "big", "bigendian" -> "highFirst";
      case "lowfirst", "low", "little", "littleendian", "swapped" -> "lowFirst";
      default ->
          throw new IllegalArgumentException(
              "'%s' is not an order: write highFirst or lowFirst".formatted(name));
    };
  }

  private static String describe(PointAddress at, ObjectNode params) {
    StringBuilder words =
        new StringBuilder(at.table().describe(at.address(), params.path("quantity").asInt(1)));
    params.forEachEntry(
        (name, value) -> {
          if (!name.equals("address") && !name.equals("quantity")) {
            words
                .append(", ")
                .append(name.equals("dataType") ? "" : name + " ")
                .append(value.asText());
          }
        });
    return words.toString();
  }
}
