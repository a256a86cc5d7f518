package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import io.millrace.connector.codec.Values;
import io.millrace.connector.items.ItemType;
import io.millrace.core.json.Json;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import org.jinterop.dcom.common.JIException;
import org.jinterop.dcom.core.IJIUnsigned;
import org.jinterop.dcom.core.JIFlags;
import org.jinterop.dcom.core.JIString;
import org.jinterop.dcom.core.JIUnsignedFactory;
import org.jinterop.dcom.core.JIVariant;
import org.jspecify.annotations.Nullable;

/** Between COM's variants and JSON. */
final class Variants {
  private static final Map<Integer, ItemType> WRITABLE =
      Map.of(
          JIVariant.VT_BOOL, ItemType.BOOLEAN,
          JIVariant.VT_I1, ItemType.INT8,
          JIVariant.VT_UI1, ItemType.UINT8,
          JIVariant.VT_I2, ItemType.INT16,
          JIVariant.VT_UI2, ItemType.UINT16,
          JIVariant.VT_I4, ItemType.INT32,
          JIVariant.VT_UI4, ItemType.UINT32,
          JIVariant.VT_R4, ItemType.FLOAT32,
          JIVariant.VT_R8, ItemType.FLOAT64,
          JIVariant.VT_BSTR, ItemType.STRING);

  private Variants() {}

  static Optional<ItemType> typeOf(int variantType) {
    return Optional.ofNullable(WRITABLE.get(variantType));
  }

  static boolean canWrite(ItemType type) {
    return WRITABLE.containsValue(type);
  }

  /** Takes a result of {@link ItemType#exact}. */
  static JIVariant of(ItemType type, JsonNode value) {
    return switch (type) {
      case BOOLEAN -> new JIVariant(value.booleanValue());
      case INT8 -> new JIVariant((char) (value.intValue() & 0xFF));
      case UINT8 -> unsigned(value.shortValue(), JIFlags.FLAG_REPRESENTATION_UNSIGNED_BYTE);
      case INT16 -> new JIVariant(value.shortValue());
      case UINT16 -> unsigned(value.intValue(), JIFlags.FLAG_REPRESENTATION_UNSIGNED_SHORT);
      case INT32 -> new JIVariant(value.intValue());
      case UINT32 -> unsigned(value.longValue(), JIFlags.FLAG_REPRESENTATION_UNSIGNED_INT);
      case FLOAT32 -> new JIVariant(Float.parseFloat(value.asText()));
      case FLOAT64 -> new JIVariant(Double.parseDouble(value.asText()));
      case STRING -> new JIVariant(value.asText());
      default -> throw new IllegalArgumentException(type + " cannot be written");
    };
  }

  static JsonNode toJson(@Nullable Object value) throws JIException {
    if (value instanceof JIVariant variant) {
      return toJson(
          variant.isArray() ? variant.getObjectAsArray().getArrayInstance() : variant.getObject());
    } else if (value instanceof Object[] array) {
      ArrayNode list = Json.array();
      for (Object one : array) {
        list.add(toJson(one));
      }
      return list;
    } else if (value instanceof Float single) {
      return Values.of(single.floatValue());
    } else if (value instanceof Double wide) {
      return Values.of(wide.doubleValue());
    } else if (value instanceof Number whole) {
      return Values.of(whole.longValue());
    } else if (value instanceof IJIUnsigned unsigned) {
      return Values.of(unsigned.getValue().longValue());
    } else if (value instanceof Character signedByte) {
      return Values.of((long) (byte) signedByte.charValue());
    } else if (value instanceof JIString text) {
      return Json.of(text.getString());
    } else if (value instanceof Date time) {
      return Json.of(time.toInstant().toString());
    }
    return value instanceof Boolean truth ? BooleanNode.valueOf(truth) : Json.NULL;
  }

  private static JIVariant unsigned(Number value, int width) {
    return new JIVariant(JIUnsignedFactory.getUnsigned(value, width));
  }
}
