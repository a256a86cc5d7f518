package io.millrace.connector.codec;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;

/** Text in a controller's memory, one byte a character. */
public final class Ascii {
  private Ascii() {}

  /** Throws {@link IllegalArgumentException} with the reason, where the text does not fit. */
  public static byte[] encode(JsonNode value, int room) {
    String text = value.asText();
    if (value.isContainerNode()
        || value.isNull()
        || !text.chars().allMatch(c -> c > 0 && c < 128)) {
      throw Values.mustBe("ASCII text", value);
    }
    if (text.length() > room) {
      throw new IllegalArgumentException(
          "has %d characters, but there is room for %d".formatted(text.length(), room));
    }
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  /** Other programs store bytes above 127, which come as Latin-1 so that none is lost. */
  public static String decode(byte[] bytes, int offset, int length) {
    return new String(bytes, offset, length, StandardCharsets.ISO_8859_1);
  }
}
