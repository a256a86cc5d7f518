package io.millrace.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.codec.Values;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

class RegisterFormatTest {
  record Format(
      DataType dataType, Order wordOrder, Order byteOrder, BigDecimal scale, BigDecimal offset)
      implements RegisterFormat {}

  @Property(seed = "23", tries = 3000)
  void whatIsReadWritesBackTheSameRegisters(
      @ForAll DataType type,
      @ForAll Order words,
      @ForAll Order bytes,
      @ForAll boolean scaled,
      @ForAll long high,
      @ForAll long low) {
    byte[] registers = ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    boolean whole = type.number != null && !type.number.isFloat();
    Format format =
        new Format(
            type,
            words,
            bytes,
            scaled && whole ? new BigDecimal("0.3") : null,
            scaled && whole ? BigDecimal.TEN : null);
    JsonNode values = Json.parse(Json.write(format.decode(registers)));
    // JSON has no NaN, infinity or negative zero.
    net.jqwik.api.Assume.that(
        whole
            || values
                .valueStream()
                .noneMatch(
                    value -> value.isNull() || (value.isNumber() && value.doubleValue() == 0)));
    assertThat(Arrays.copyOf(format.encode(Values.list(values), null, null), 16))
        .isEqualTo(registers);
  }

  @Property(seed = "23", tries = 500)
  void floatsComeBackAsWritten(
      @ForAll @Size(min = 1, max = 4) List<Float> written, @ForAll Order words) {
    Format format = new Format(DataType.FLOAT32, words, Order.HIGH_FIRST, null, null);
    JsonNode read =
        format.decode(format.encode(written.stream().map(Json::of).toList(), null, null));
    assertThat(read.valueStream().map(JsonNode::floatValue)).isEqualTo(written);
  }
}
