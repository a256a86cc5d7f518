package io.millrace.opcua;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.codec.Values;
import io.millrace.connector.items.ItemType;
import io.millrace.core.json.Json;
import java.lang.reflect.Array;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/** Between the values of OPC UA and JSON. */
final class Variants {
  private static final Map<Class<?>, ItemType> WRITABLE =
      Map.ofEntries(
          Map.entry(Boolean.class, ItemType.BOOLEAN),
          Map.entry(Byte.class, ItemType.INT8),
          Map.entry(UByte.class, ItemType.UINT8),
          Map.entry(Short.class, ItemType.INT16),
          Map.entry(UShort.class, ItemType.UINT16),
          Map.entry(Integer.class, ItemType.INT32),
          Map.entry(UInteger.class, ItemType.UINT32),
          Map.entry(Long.class, ItemType.INT64),
          Map.entry(ULong.class, ItemType.UINT64),
          Map.entry(Float.class, ItemType.FLOAT32),
          Map.entry(Double.class, ItemType.FLOAT64),
          Map.entry(String.class, ItemType.STRING),
          Map.entry(DateTime.class, ItemType.DATE_TIME));

  private Variants() {}

  /** A node's entry in {@code values}. */
  static ObjectNode entry(String nodeId, DataValue found) {
    StatusCode status = found.getStatusCode();
    return Json.object()
        .put("nodeId", nodeId)
        .<ObjectNode>set("value", status.isBad() ? Json.NULL : toJson(found.getValue().getValue()))
        .put("quality", status.getValue())
        .put("status", Statuses.name(status))
        .put(
            "timestamp",
            Stream.of(found.getSourceTime(), found.getServerTime())
                .filter(time -> time != null && !time.isNull())
                .findFirst()
                .map(DateTime::getJavaTime)
                .orElseGet(System::currentTimeMillis));
  }

  static Optional<ItemType> typeOf(@Nullable Object value) {
    return Optional.ofNullable(value)
        .map(Object::getClass)
        .map(type -> WRITABLE.get(type.isArray() ? type.getComponentType() : type));
  }

  /** Takes a result of {@link ItemType#exact}, or a list of them. */
  static Variant of(ItemType type, JsonNode value) {
    if (!value.isArray()) {
      return new Variant(scalar(type, value));
    }
    Object array = Array.newInstance(scalar(type, value.get(0)).getClass(), value.size());
    for (int index = 0; index < value.size(); index++) {
      Array.set(array, index, scalar(type, value.get(index)));
    }
    return new Variant(array);
  }

  static JsonNode toJson(@Nullable Object value) {
    if (value == null) {
      return Json.NULL;
    } else if (value.getClass().isArray()) {
      ArrayNode list = Json.array();
      IntStream.range(0, Array.getLength(value))
          .forEach(index -> list.add(toJson(Array.get(value, index))));
      return list;
    } else if (value instanceof Matrix matrix) {
      return matrix.isNull() ? Json.NULL : toJson(matrix.nestedArrayValue());
    } else if (value instanceof Variant variant) {
      return toJson(variant.getValue());
    } else if (value instanceof Number number) {
      return number(number);
    } else if (value instanceof Boolean truth) {
      return BooleanNode.valueOf(truth);
    } else if (value instanceof ExtensionObject structure) {
      return Json.object()
          .put("encodingId", structure.getEncodingOrTypeId().toParseableString())
          .set("body", toJson(structure.getBody()));
    }
    return Json.of(text(value));
  }

  private static JsonNode number(Number number) {
    if (number instanceof Float single) {
      return Values.of(single.floatValue());
    } else if (number instanceof Double wide) {
      return Values.of(wide.doubleValue());
    }
    return number instanceof ULong unsigned && unsigned.longValue() < 0
        ? Json.of(unsigned.toBigInteger())
        : Values.of(number.longValue());
  }

  private static @Nullable String text(Object value) {
    if (value instanceof DateTime time) {
      return time.getJavaInstant().toString();
    } else if (value instanceof ByteString bytes) {
      return Base64.getEncoder().encodeToString(bytes.bytesOrEmpty());
    } else if (value instanceof LocalizedText localized) {
      return localized.getText();
    } else if (value instanceof QualifiedName name) {
      return name.getName();
    } else if (value instanceof NodeId nodeId) {
      return nodeId.toParseableString();
    } else if (value instanceof ExpandedNodeId nodeId) {
      return nodeId.toParseableString();
    }
    return value instanceof StatusCode status ? Statuses.name(status) : value.toString();
  }

  private static Object scalar(ItemType type, JsonNode value) {
    return switch (type) {
      case BOOLEAN -> value.booleanValue();
      case INT8 -> (byte) value.intValue();
      case UINT8 -> UByte.valueOf(value.intValue());
      case INT16 -> value.shortValue();
      case UINT16 -> UShort.valueOf(value.intValue());
      case INT32 -> value.intValue();
      case UINT32 -> UInteger.valueOf(value.longValue());
      case INT64 -> value.longValue();
      case UINT64 -> ULong.valueOf(value.bigIntegerValue());
      case FLOAT32 -> Float.parseFloat(value.asText());
      case FLOAT64 -> Double.parseDouble(value.asText());
      case STRING -> value.asText();
      case DATE_TIME -> new DateTime(Instant.parse(value.asText()));
    };
  }
}
