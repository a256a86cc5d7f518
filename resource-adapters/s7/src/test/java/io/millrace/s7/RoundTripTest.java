package io.millrace.s7;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;

class RoundTripTest {
  @Property(seed = "24", tries = 300)
  void wholeNumbers(@ForAll int bits) {
    Map.of(
            DataType.BYTE,
            bits & 0xFFL,
            DataType.WORD,
            bits & 0xFFFFL,
            DataType.DWORD,
            bits & 0xFFFFFFFFL,
            DataType.INT,
            (long) (short) bits,
            DataType.DINT,
            (long) bits)
        .forEach(
            (type, value) ->
                assertThat(through(type, type.width(), value).longValue()).isEqualTo(value));
  }

  @Property(seed = "24", tries = 500)
  void floats(@ForAll long bits) {
    float single = Float.intBitsToFloat((int) bits);
    double wide = Double.longBitsToDouble(bits);
    net.jqwik.api.Assume.that(Float.isFinite(single) && Double.isFinite(wide) && single != 0);
    assertThat(through(DataType.REAL, 4, single).floatValue()).isEqualTo(single);
    assertThat(through(DataType.LREAL, 8, wide).doubleValue()).isEqualTo(wide);
  }

  @Property(seed = "24", tries = 200)
  void textAndBits(
      @ForAll @CharRange(from = 1, to = 127) @StringLength(max = 254) String text,
      @ForAll boolean bit) {
    assertThat(through(DataType.STRING, 256, text).asText()).isEqualTo(text);
    assertThat(through(DataType.CHAR, 254, text).asText()).isEqualTo(text);
    assertThat(through(DataType.BIT, 1, bit).booleanValue()).isEqualTo(bit);
  }

  private static JsonNode through(DataType type, int size, Object value) {
    byte[] bytes = new WriteBlock(1, 0, type, Json.of(value), 0, size, null, null, false).encoded();
    assertThat(bytes).hasSize(size);
    return new DataPoint("p", 0, size, type, 0).decode(bytes);
  }
}
