package io.millrace.core.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file, without its byte order mark.
 *
 * @param assumed whether nothing said which code page it is in, so that Windows-1252 was taken
 */
public record DecodedText(String text, Charset charset, boolean assumed) {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int SAMPLE = 2048;

  /** UTF-32LE comes first, since its mark begins with that of UTF-16LE. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /**
   * A byte order mark wins over {@code stated}. Throws {@link IllegalArgumentException} where the
   * bytes are not text in the encoding that either names.
   */
  public static DecodedText of(byte[] bytes, @Nullable Charset stated) {
    Charset marked = markedIn(bytes);
    if (marked != null) {
      return strictly(bytes, markOf(marked).length, marked);
    }
    Charset known = stated == null ? unmarkedUtf16(bytes) : stated;
    if (known != null) {
      return strictly(bytes, 0, known);
    }
    try {
      return strictly(bytes, 0, UTF_8);
    } catch (IllegalArgumentException notUnicode) {
      if (isMostlyUtf8(bytes)) {
        throw new IllegalArgumentException(
            notUnicode.getMessage() + ", though the rest is; mend it there, or state the encoding",
            notUnicode);
      }
      return new DecodedText(new String(bytes, WINDOWS_1252), WINDOWS_1252, true);
    }
  }

  /** A code page seldom forms UTF-8 by chance, so such a file is damaged, and would be garbled. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    return new String(bytes, UTF_8)
            .chars()
            .filter(c -> c > 0x7F)
            .map(c -> c == '\uFFFD' ? -1 : 1)
            .sum()
        >= 0;
  }

  /** The encoding whose byte order mark the bytes begin with. */
  public static @Nullable Charset markedIn(byte[] bytes) {
    for (Charset charset : MARKED) {
      byte[] mark = markOf(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
  }

  private static byte[] markOf(Charset unicode) {
    return "\uFEFF".getBytes(unicode);
  }

  private static DecodedText strictly(byte[] bytes, int start, Charset charset) {
    String text = new String(bytes, start, bytes.length - start, charset);
    if (text.indexOf('\uFFFD') >= 0) {
      ByteBuffer input = ByteBuffer.wrap(bytes, start, bytes.length - start);
      try {
        charset.newDecoder().decode(input);
      } catch (CharacterCodingException malformed) {
        throw new IllegalArgumentException(
            "the file is not valid %s at byte %d".formatted(charset.name(), input.position()),
            malformed);
      }
    }
    return new DecodedText(text, charset, false);
  }

  /** Digits, separators and line ends have a zero byte in UTF-16, always on the same side. */
  private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
    int length = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[2];
    for (int index = 0; index < length; index++) {
      zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (bytes.length % 2 != 0 || most * 10 <= length || Math.min(zeros[0], zeros[1]) * 4 > most) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }
}
