package io.millrace.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.table.DecodedText;
import io.millrace.core.table.Encoding;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Turns text into a file's bytes, and never into question marks. */
final class TextBytes {
  /** How much of a file is read to tell its encoding. */
  static final int SAMPLE = 8192;

  private TextBytes() {}

  /** For text that follows {@code start}, the first bytes of a file. */
  static Charset charset(Encoding wanted, byte[] start) {
    Charset marked = DecodedText.markedIn(start);
    Charset stated = wanted.charset();
    if (stated == null) {
      return marked == null ? unmarked(start) : marked;
    }
    // Java's plain UTF-16 would put a mark before each append.
    Charset exact = stated.name().equals("UTF-16") ? requireNonNullElse(marked, UTF_16LE) : stated;
    if (marked != null && !marked.equals(exact)) {
      throw NodeFailure.wrongData(
          "encoding",
          "auto or the file's own, " + Encoding.nameOf(marked),
          Json.of(Encoding.nameOf(stated)));
    }
    return exact;
  }

  static boolean takesMark(Charset charset, boolean asked) {
    return charset.equals(UTF_8) ? asked : charset.name().startsWith("UTF-");
  }

  static byte[] encode(String text, Charset charset) {
    CharBuffer chars = CharBuffer.wrap(text);
    try {
      ByteBuffer encoded = charset.newEncoder().encode(chars);
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      return bytes;
    } catch (CharacterCodingException unfit) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "'data' holds '%s', which %s cannot store; choose another encoding"
              .formatted(
                  Character.toString(text.codePointAt(chars.position())), Encoding.nameOf(charset)),
          unfit);
    }
  }

  /** A sample may end inside a character, so the bytes after its last plain one are left out. */
  private static Charset unmarked(byte[] start) {
    int end = start.length;
    while (start.length == SAMPLE && end > 0 && start[end - 1] < 0) {
      end--;
    }
    try {
      return DecodedText.of(Arrays.copyOf(start, end), null).charset();
    } catch (IllegalArgumentException unclear) {
      throw NodeFailure.wrongData(
          "encoding", "named, since the file's own is unclear", Json.of("auto"));
    }
  }
}
