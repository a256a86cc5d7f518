package io.millrace.mqtt.sparkplug;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import io.millrace.core.json.Json;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** The values of received metrics, as JSON. */
final class MetricValues {
  private MetricValues() {}

  static DataType typeOf(int code) {
    return requireNonNullElse(DataType.forNumber(code), DataType.Unknown);
  }

  static JsonNode of(Payload.Metric metric) {
    if (metric.getIsNull()) {
      return Json.NULL;
    }
    DataType type = typeOf(metric.getDatatype());
    return switch (metric.getValueCase()) {
      case INT_VALUE -> whole(type, metric.getIntValue());
      case LONG_VALUE -> whole(type, metric.getLongValue());
      case FLOAT_VALUE -> single(metric.getFloatValue());
      case DOUBLE_VALUE -> real(metric.getDoubleValue());
      case BOOLEAN_VALUE -> Json.of(metric.getBooleanValue());
      case STRING_VALUE -> Json.of(metric.getStringValue());
      case BYTES_VALUE -> unpack(type, metric.getBytesValue());
      case DATASET_VALUE -> rows(metric.getDatasetValue());
      case TEMPLATE_VALUE -> members(metric.getTemplateValue());
      default -> Json.NULL;
    };
  }

  static String base64(ByteString bytes) {
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  static JsonNode unsigned(long bits) {
    return bits >= 0 ? Json.of(bits) : Json.of(new BigInteger(Long.toUnsignedString(bits)));
  }

  /**
   * Senders differ in whether they extend a sign through the whole field, so only its own bits
   * count.
   */
  private static JsonNode whole(DataType type, long bits) {
    return switch (type) {
      case Int8 -> Json.of((int) (byte) bits);
      case Int16 -> Json.of((int) (short) bits);
      case Int32 -> Json.of((int) bits);
      case UInt8 -> Json.of(bits & 0xFF);
      case UInt16 -> Json.of(bits & 0xFFFF);
      case UInt32 -> Json.of(bits & 0xFFFF_FFFFL);
      case UInt64 -> unsigned(bits);
      default -> Json.of(bits);
    };
  }

  /** The shortest decimal that gives this float, so that 0.1 stays 0.1. */
  private static JsonNode single(float value) {
    return real(Double.parseDouble(Float.toString(value)));
  }

  private static JsonNode real(double value) {
    return Double.isFinite(value) ? Json.of(value) : Json.of(Double.toString(value));
  }

  private static JsonNode unpack(DataType type, ByteString packed) {
    ByteBuffer bytes = packed.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    return switch (type) {
      case Int8Array -> each(bytes, () -> whole(DataType.Int8, bytes.get()));
      case UInt8Array -> each(bytes, () -> whole(DataType.UInt8, bytes.get()));
      case Int16Array -> each(bytes, () -> whole(DataType.Int16, bytes.getShort()));
      case UInt16Array -> each(bytes, () -> whole(DataType.UInt16, bytes.getShort()));
      case Int32Array -> each(bytes, () -> whole(DataType.Int32, bytes.getInt()));
      case UInt32Array -> each(bytes, () -> whole(DataType.UInt32, bytes.getInt()));
      case Int64Array, DateTimeArray -> each(bytes, () -> Json.of(bytes.getLong()));
      case UInt64Array -> each(bytes, () -> unsigned(bytes.getLong()));
      case FloatArray -> each(bytes, () -> single(bytes.getFloat()));
      case DoubleArray -> each(bytes, () -> real(bytes.getDouble()));
      case BooleanArray -> bits(bytes.getInt(), bytes.slice());
      case StringArray -> strings(packed.toStringUtf8());
      default -> Json.of(base64(packed));
    };
  }

  private static JsonNode each(ByteBuffer bytes, Supplier<JsonNode> next) {
    ArrayNode items = Json.array();
    while (bytes.hasRemaining()) {
      items.add(next.get());
    }
    return items;
  }

  private static JsonNode bits(int count, ByteBuffer bytes) {
    ArrayNode items = Json.array();
    for (int index = 0; index < count; index++) {
      items.add((bytes.get(index / 8) & (0x80 >> (index % 8))) != 0);
    }
    return items;
  }

  /** Each string ends with a NUL. */
  private static JsonNode strings(String joined) {
    List<String> parts = List.of(joined.split("\0", -1));
    int last = parts.size() - 1;
    return Json.of(parts.get(last).isEmpty() ? parts.subList(0, last) : parts);
  }

  private static JsonNode rows(Payload.DataSet table) {
    ArrayNode rows = Json.array();
    for (Payload.DataSet.Row row : table.getRowsList()) {
      ObjectNode cells = rows.addObject();
      for (int column = 0; column < row.getElementsCount(); column++) {
        cells.set(
            table.getColumns(column),
            cell(typeOf(table.getTypes(column)), row.getElements(column)));
      }
    }
    return rows;
  }

  private static JsonNode cell(DataType type, Payload.DataSet.DataSetValue cell) {
    return switch (cell.getValueCase()) {
      case INT_VALUE -> whole(type, cell.getIntValue());
      case LONG_VALUE -> whole(type, cell.getLongValue());
      case FLOAT_VALUE -> single(cell.getFloatValue());
      case DOUBLE_VALUE -> real(cell.getDoubleValue());
      case BOOLEAN_VALUE -> Json.of(cell.getBooleanValue());
      case STRING_VALUE -> Json.of(cell.getStringValue());
      default -> Json.NULL;
    };
  }

  private static JsonNode members(Payload.Template template) {
    ObjectNode members = Json.object();
    template.getMetricsList().forEach(member -> members.set(member.getName(), of(member)));
    return members;
  }
}
