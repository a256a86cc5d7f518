package io.millrace.s7;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.Operation;
import io.millrace.connector.codec.Ascii;
import io.millrace.connector.codec.Bounds;
import io.millrace.connector.codec.NumberType;
import io.millrace.connector.codec.ReadBack;
import io.millrace.connector.codec.Values;
import io.millrace.connector.run.Envelope;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A write of one value. */
interface ValueWrite extends Operation<S7Config, S7Link>, Bounds, Checked {
  Region region();

  int start();

  DataType dataType();

  /** Null in a saved function that leaves it to its nodes. */
  @Nullable JsonNode value();

  @Nullable Integer bitPos();

  @Nullable Integer size();

  boolean readBack();

  default int length() {
    return requireNonNullElse(size(), dataType().width());
  }

  default void checkWrite(Problems problems) {
    int before = problems.count();
    if (dataType().number != null && length() != dataType().width()) {
      problems.add(
          "size", "must be %d for %s, or left out".formatted(dataType().width(), dataType()));
    } else {
      dataType().checkPlace(start(), length(), bitPos(), problems);
    }
    checkBounds(problems, dataType().number != null);
    if (problems.count() == before) {
      Values.check(problems, "value", this::encoded);
    }
  }

  /** Text is padded with NUL, so that no tail of an older text stays. A bit is a byte, 0 or 1. */
  default byte[] encoded() {
    JsonNode value = value();
    if (value == null) {
      throw new IllegalArgumentException("is required");
    }
    NumberType number = dataType().number;
    if (number != null) {
      return encodeWithin(number, value);
    }
    if (dataType() == DataType.STRING) {
      int room = length() - DataType.STRING_HEADER;
      byte[] text = Ascii.encode(value, room);
      return ByteBuffer.allocate(length())
          .put((byte) room)
          .put((byte) text.length)
          .put(text)
          .array();
    }
    return dataType() == DataType.BIT
        ? new byte[] {(byte) (Values.bool(value) ? 1 : 0)}
        : Arrays.copyOf(Ascii.encode(value, length()), length());
  }

  @Override
  default JsonNode run(S7Link link, Call<S7Config> call) throws IOException {
    byte[] bytes = encoded();
    Integer bit = dataType() == DataType.BIT ? bitPos() : null;
    String target = region().describe(start(), bytes.length) + (bit == null ? "" : " bit " + bit);
    ObjectNode output =
        region()
            .toJson()
            .put("start", start())
            .put("dataType", dataType().name())
            .put("value", Json.text(requireNonNull(value())));
    if (bytes.length > link.longestWrite()) {
      // A block that is too short must refuse the write before its first part has gone out.
      link.read(region(), start() + bytes.length - 1, 1);
    }
    call.beginWrite(
        output
            .deepCopy()
            .put("target", target)
            .put("hex", HexFormat.of().withUpperCase().formatHex(bytes)));
    if (bit == null) {
      link.write(region(), start(), bytes);
    } else {
      link.writeBit(region(), start(), bit, bytes[0] == 1);
    }
    if (readBack()) {
      ReadBack.verify(
          target,
          bytes,
          () -> {
            byte[] found = link.read(region(), start(), bytes.length);
            return bit == null ? found : new byte[] {(byte) (found[0] >> bit & 1)};
          });
    }
    return output
        .put("bytesWritten", bytes.length)
        .put("timestamp", Envelope.timestamp(Instant.now()));
  }
}
