package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** The Sparkplug types that values are published as. A value takes the first that holds it. */
enum MetricType {
  STRING(DataType.String),
  BOOLEAN(DataType.Boolean),
  INT32(DataType.Int32),
  INT64(DataType.Int64),
  DOUBLE(DataType.Double);

  private static final long LARGEST_EXACT_IN_DOUBLE = 1L << 53;

  private final int code;

  MetricType(DataType type) {
    this.code = type.getNumber();
  }

  static Optional<MetricType> of(JsonNode value) {
    return Stream.of(values()).filter(type -> type.holds(value)).findFirst();
  }

  boolean holds(JsonNode value) {
    boolean whole = value.isIntegralNumber() && value.canConvertToLong();
    return Json.isNothing(value)
        || switch (this) {
          case STRING -> value.isTextual();
          case BOOLEAN -> value.isBoolean();
          case INT32 -> whole && value.canConvertToInt();
          case INT64 -> whole;
          case DOUBLE ->
              whole
                  ? -LARGEST_EXACT_IN_DOUBLE <= value.longValue()
                      && value.longValue() <= LARGEST_EXACT_IN_DOUBLE
                  : value.isFloatingPointNumber() && Double.isFinite(value.doubleValue());
        };
  }

  Payload.Metric.Builder metric(String name, JsonNode value, long time) {
    Payload.Metric.Builder metric =
        Payload.Metric.newBuilder().setName(name).setTimestamp(time).setDatatype(code);
    if (Json.isNothing(value)) {
      return metric.setIsNull(true);
    }
    return switch (this) {
      case STRING -> metric.setStringValue(value.textValue());
      case BOOLEAN -> metric.setBooleanValue(value.booleanValue());
      case INT32 -> metric.setIntValue(value.intValue());
      case INT64 -> metric.setLongValue(value.longValue());
      case DOUBLE -> metric.setDoubleValue(value.doubleValue());
    };
  }
}
