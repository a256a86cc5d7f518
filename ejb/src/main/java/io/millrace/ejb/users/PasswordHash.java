package io.millrace.ejb.users;

import io.millrace.ejb.support.RandomValues;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted PBKDF2 with SHA-512. A hash names its own cost, so that can be raised later. */
final class PasswordHash {
  private static final String SCHEME = "pbkdf2-sha512";
  private static final int ITERATIONS = 210_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BITS = 256;

  /** Matches no password, but takes as long to say so as a real hash does. */
  static final String NOBODY = format(new byte[SALT_BYTES], new byte[HASH_BITS / Byte.SIZE]);

  private PasswordHash() {}

  static String of(String password) {
    byte[] salt = RandomValues.bytes(SALT_BYTES);
    return format(salt, derive(password, salt, ITERATIONS));
  }

  static boolean matches(String password, String hash) {
    String[] parts = hash.split(":", -1);
    Base64.Decoder base64 = Base64.getDecoder();
    return MessageDigest.isEqual(
        base64.decode(parts[3]),
        derive(password, base64.decode(parts[2]), Integer.parseInt(parts[1])));
  }

  private static String format(byte[] salt, byte[] derived) {
    Base64.Encoder base64 = Base64.getEncoder();
    return String.join(
        ":",
        SCHEME,
        Integer.toString(ITERATIONS),
        base64.encodeToString(salt),
        base64.encodeToString(derived));
  }

  private static byte[] derive(String password, byte[] salt, int iterations) {
    // Keyboards differ in whether they send an accent with its letter or after it.
    char[] characters = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
          .generateSecret(new PBEKeySpec(characters, salt, iterations, HASH_BITS))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
