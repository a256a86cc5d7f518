package io.millrace.connector.items;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.codec.Bounds;
import io.millrace.connector.codec.Values;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What the functions that write one named item share: type, bounds, record and read-back. */
public interface ItemWrite extends Checked {
  String DATA_TYPE = "The item's type. Left out, the server is asked for it before each write.";
  String MIN = "The least value that may be written.";
  String MAX = "The greatest value that may be written.";
  String READ_BACK = "Reads the item after the write. If it differs, the outcome is unknown.";

  /** Null in a saved function that leaves it to its nodes. */
  @Nullable JsonNode value();

  @Nullable ItemType dataType();

  @Nullable BigDecimal min();

  @Nullable BigDecimal max();

  boolean readBack();

  @Override
  default void check(Problems problems) {
    int before = problems.count();
    Bounds.checkOrder(problems, min(), max());
    if (problems.count() > before) {
      return;
    }
    ItemType type = dataType();
    if (value() == null) {
      problems.add("value", "is required");
    } else if (type != null) {
      Values.check(problems, "value", () -> exact(type));
    } else if (min() != null || max() != null) {
      Values.check(problems, "value", () -> exact(ItemType.FLOAT64));
    }
  }

  /** Returns the target with the type and value that were written. */
  default JsonNode write(WritableItem item, ObjectNode target, Call<?> call) throws IOException {
    ItemType declared = dataType();
    ItemType type = declared == null ? item.type() : declared;
    JsonNode exact;
    try {
      exact = exact(type);
    } catch (IllegalArgumentException unfit) {
      throw new NodeFailure(ErrorCode.VALIDATION_ERROR, "value: " + unfit.getMessage()).certain();
    }
    ObjectNode written = target.put("dataType", ConfigBinder.nameOf(type)).set("value", exact);
    call.beginWrite(written);
    item.write(type, exact);
    if (readBack()) {
      verify(item, exact);
    }
    return written;
  }

  private JsonNode exact(ItemType type) {
    JsonNode value = requireNonNull(value());
    return value.isArray()
        ? Json.array()
            .addAll(Values.list(value).stream().map(one -> type.exact(one, min(), max())).toList())
        : type.exact(value, min(), max());
  }

  /** Its failures are never certain, since the write before it was accepted. */
  private static void verify(WritableItem item, JsonNode written) throws IOException {
    JsonNode found;
    try {
      found = item.read();
    } catch (NodeFailure refused) {
      throw new NodeFailure(
          refused.code(), "the write was accepted, but not read back: " + refused.getMessage());
    }
    if (!written.equals(ItemWrite::compare, found)) {
      throw new NodeFailure(
          ErrorCode.DEVICE_ERROR,
          "%s was written, but %s was read back"
              .formatted(Json.preview(written), Json.preview(found)));
    }
  }

  private static int compare(JsonNode one, JsonNode other) {
    if (one.isNumber() && other.isNumber()) {
      return one.decimalValue().compareTo(other.decimalValue());
    }
    return one.equals(other) ? 0 : 1;
  }
}
