package io.millrace.connector.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.connector.codec.NumberType;
import io.millrace.connector.codec.Values;
import io.millrace.core.config.ConfigBinder;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The types of the named items of a server, such as an OPC server, that can be written. */
public enum ItemType {
  BOOLEAN(null),
  INT8(NumberType.INT8),
  UINT8(NumberType.UINT8),
  INT16(NumberType.INT16),
  UINT16(NumberType.UINT16),
  INT32(NumberType.INT32),
  UINT32(NumberType.UINT32),
  INT64(NumberType.INT64),
  UINT64(NumberType.UINT64),
  FLOAT32(NumberType.FLOAT32),
  FLOAT64(NumberType.FLOAT64),
  STRING(null),
  DATE_TIME(null);

  private final @Nullable NumberType number;

  ItemType(@Nullable NumberType number) {
    this.number = number;
  }

  /**
   * The value as an item of this type holds it, and so as it reads back. Throws {@link
   * IllegalArgumentException} with the reason, where it does not fit the type or the bounds.
   */
  public JsonNode exact(JsonNode value, @Nullable BigDecimal min, @Nullable BigDecimal max) {
    if (number != null) {
      return number.decode(number.encode(Values.within(Values.number(value), min, max)), 0);
    }
    if (min != null || max != null) {
      throw new IllegalArgumentException(
          "has a min or max, which a %s cannot be held to".formatted(ConfigBinder.nameOf(this)));
    }
    if (value.isContainerNode() || value.isNull()) {
      throw Values.mustBe("a single " + ConfigBinder.nameOf(this), value);
    }
    return switch (this) {
      case BOOLEAN -> BooleanNode.valueOf(Values.bool(value));
      case DATE_TIME -> TextNode.valueOf(instant(value).toString());
      default -> TextNode.valueOf(value.asText());
    };
  }

  private static Instant instant(JsonNode value) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(value.asText().strip());
      if (time.getYear() < 1900 || time.getYear() > 9998) {
        throw Values.mustBe("a time in the years 1900 to 9998", value);
      }
      return time.toInstant().truncatedTo(ChronoUnit.MILLIS);
    } catch (DateTimeParseException notATime) {
      throw Values.mustBe("a time with its offset, such as 2026-03-01T08:00:00Z", value);
    }
  }
}
