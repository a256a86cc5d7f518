package io.millrace.fins;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.connector.codec.Ascii;
import io.millrace.connector.codec.Bounds;
import io.millrace.connector.codec.ByteLayout;
import io.millrace.connector.codec.NumberType;
import io.millrace.connector.codec.ReadBack;
import io.millrace.connector.codec.Values;
import io.millrace.connector.run.Envelope;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "omron.write",
    title = "Write memory",
    node = "omron.write",
    access = Access.MACHINE_WRITE,
    inputs = "values")
@Doc("Writes a value, or a run of values, in one frame.")
record WriteMemory(
    @Doc(Located.AREA) Area memoryArea,
    @Doc(Located.ADDRESS) @Min(0) @Max(65535) int address,
    @Doc(Located.DATA_TYPE) DataType dataType,
    @Doc("The values to write, or one value.") @Nullable JsonNode values,
    @Doc(
            "How many values there must be; for Bytes and String, how many bytes. Text is padded to this with NUL.")
        @Min(1)
        @Max(2 * Command.LONGEST_WRITE)
        @Nullable Integer count,
    @Doc(Located.BIT_OFFSET) @Min(0) @Max(15) @Nullable Integer bitOffset,
    @Doc(Located.EM_BANK) @Min(0) @Max(12) @Advanced @Nullable Integer emBank,
    @Doc(Bounds.MIN) @Nullable BigDecimal min,
    @Doc(Bounds.MAX) @Nullable BigDecimal max,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack)
    implements Operation<FinsConfig, FinsLink>, Located, Bounds, Checked {

  @Override
  public void check(Problems problems) {
    int before = problems.count();
    checkWritablePlace(problems);
    checkBounds(problems, dataType.number != null);
    if (problems.count() == before) {
      Values.check(problems, "values", this::encoded);
    }
  }

  @Override
  public JsonNode run(FinsLink link, Call<FinsConfig> call) throws IOException {
    Plc plc = new Plc(link, call);
    byte[] data = encoded();
    ObjectNode output = location().put("dataType", dataType.label());
    plc.write(
        place(),
        data,
        output
            .deepCopy()
            .put("hex", HexFormat.of().withUpperCase().formatHex(data))
            .set("values", values));
    if (readBack) {
      plc.verify(place(), data);
    }
    return output
        .put("written", given().size())
        .put("timestamp", Envelope.timestamp(Instant.now()));
  }

  byte[] encoded() {
    byte[] data = dataType == DataType.STRING ? text() : units();
    int items = dataType.isBlob() ? dataType.items(data.length) : data.length / place().bytesEach();
    if (items > Command.LONGEST_WRITE) {
      throw new IllegalArgumentException(
          "would fill %d words or bits, but one frame holds %d, and a write is never split"
              .formatted(items, Command.LONGEST_WRITE));
    }
    if (!place().hasRoomFor(items)) {
      throw new IllegalArgumentException("would reach past the last address, 65535");
    }
    return Arrays.copyOf(data, items * place().bytesEach());
  }

  private List<JsonNode> given() {
    if (values == null) {
      throw new IllegalArgumentException("is required");
    }
    return Values.list(values);
  }

  private byte[] text() {
    List<JsonNode> given = given();
    if (given.size() > 1) {
      throw new IllegalArgumentException(
          "must be one text, but has %d values".formatted(given.size()));
    }
    byte[] text = Ascii.encode(given.get(0), requireNonNullElse(count, 2 * Command.LONGEST_WRITE));
    return Arrays.copyOf(text, requireNonNullElse(count, Math.max(1, text.length)));
  }

  /** Bytes come as a list, or as a list of that one list, which is what a read gives. */
  private byte[] units() {
    List<JsonNode> given = given();
    List<JsonNode> units =
        dataType == DataType.BYTES && given.size() == 1 ? Values.list(given.get(0)) : given;
    if (count != null && units.size() != count) {
      throw new IllegalArgumentException(
          "has %d values, but the function is for %d".formatted(units.size(), count));
    }
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    units.forEach(unit -> data.writeBytes(encode(unit)));
    return data.toByteArray();
  }

  private byte[] encode(JsonNode unit) {
    NumberType number = dataType.number;
    if (number != null) {
      return ByteLayout.LOW_WORD_FIRST.reorder(encodeWithin(number, unit), 0, number.size());
    }
    return dataType == DataType.BIT
        ? new byte[] {(byte) (Values.bool(unit) ? 1 : 0)}
        : NumberType.UINT8.encode(Values.number(unit));
  }
}
