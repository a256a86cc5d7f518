package io.millrace.ejb.support;

import java.security.SecureRandom;
import java.util.Base64;

/** Values that cannot be guessed. */
public final class RandomValues {
  private static final SecureRandom RANDOM = new SecureRandom();

  private RandomValues() {}

  public static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** 256 bits as 43 characters that are safe in a URL, a header and a cookie. */
  public static String text() {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes(32));
  }
}
