package io.millrace.connector.codec;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Predicate;

/** The check that a confirmed write has taken hold. */
public final class ReadBack {
  public static final String DOC =
      "Reads the target after writing, and stops the run if it differs.";

  /** Reads the bytes of a write's target. */
  public interface Source {
    byte[] read() throws IOException;
  }

  private ReadBack() {}

  public static void verify(String target, byte[] expected, Source source) throws IOException {
    verify(target, expected, source, found -> Arrays.equals(found, expected));
  }

  /** No failure here is certain: the write has happened, so no retry may send it again. */
  public static void verify(
      String target, byte[] expected, Source source, Predicate<byte[]> matches) throws IOException {
    String confirmed = "the write to %s was confirmed, but ".formatted(target);
    byte[] found;
    try {
      found = source.read();
    } catch (NodeFailure refused) {
      throw new NodeFailure(refused.code(), confirmed + refused.getMessage(), refused);
    }
    if (!matches.test(found)) {
      HexFormat hex = HexFormat.of().withUpperCase();
      throw new NodeFailure(
          ErrorCode.DEVICE_ERROR,
          confirmed
              + "it reads back as hex %s, not %s"
                  .formatted(hex.formatHex(found), hex.formatHex(expected)));
    }
  }
}
