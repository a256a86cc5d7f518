package io.millrace.fins;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;

class RoundTripTest {
  @Property(seed = "25", tries = 500)
  void numbersAndBits(@ForAll int bits, @ForAll List<Boolean> flags) {
    assertThat(through(DataType.WORD, 1, bits & 0xFFFF).get(0).intValue()).isEqualTo(bits & 0xFFFF);
    assertThat(through(DataType.DWORD, 2, List.of(7, bits & 0xFFFFFFFFL)).get(1).longValue())
        .isEqualTo(bits & 0xFFFFFFFFL);
    float real = Float.intBitsToFloat(bits);
    if (Float.isFinite(real) && real != 0) {
      assertThat(through(DataType.REAL, 1, real).get(0).floatValue()).isEqualTo(real);
    }
    if (!flags.isEmpty()) {
      assertThat(through(DataType.BIT, flags.size(), flags)).isEqualTo(Json.of(flags));
    }
  }

  @Property(seed = "25", tries = 200)
  void textAndBytes(
      @ForAll @CharRange(from = 1, to = 127) @StringLength(max = 99) String text,
      @ForAll byte[] bytes) {
    assertThat(through(DataType.STRING, 99, text).get(0).asText()).isEqualTo(text);
    List<Integer> unsigned =
        IntStream.range(0, bytes.length).mapToObj(index -> bytes[index] & 0xFF).toList();
    if (!unsigned.isEmpty()) {
      assertThat(through(DataType.BYTES, bytes.length, List.of(unsigned)).get(0))
          .isEqualTo(Json.of(unsigned));
    }
  }

  private static JsonNode through(DataType type, int count, Object values) {
    return type.decode(
        new WriteMemory(Area.DM, 0, type, Json.of(values), count, null, null, null, null, false)
            .encoded(),
        count);
  }
}
