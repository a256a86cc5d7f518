package io.millrace.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.items.ItemType;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

class VariantsTest {
  @Property(seed = "5", tries = 200)
  void everyTypeComesBackAsItWent(@ForAll long bits, @ForAll String text) {
    List<Object> values =
        List.of(
            bits < 0,
            (byte) bits,
            UByte.valueOf((byte) bits),
            (short) bits,
            UShort.valueOf((short) bits),
            (int) bits,
            UInteger.valueOf((int) bits),
            bits,
            ULong.valueOf(bits),
            bits / 7f,
            bits / 7d,
            text,
            new DateTime(Instant.ofEpochMilli(bits & 0xFF_FFFF_FFFFL)));
    for (Object value : values) {
      ItemType type = Variants.typeOf(value).orElseThrow();
      JsonNode json = type.exact(Variants.toJson(value), null, null);
      assertThat(Variants.of(type, json).getValue()).isEqualTo(value);
    }
  }
}
