package io.millrace.nodes.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.config.Secret;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The HMAC-SHA256 of a webhook's body, in hex. */
public final class Signature {
  private static final String ALGORITHM = "HmacSHA256";

  private Signature() {}

  public static String of(byte[] body, Secret key) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key.reveal().getBytes(UTF_8), ALGORITHM));
      return HexFormat.of().formatHex(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Compares in constant time. The hex may be in either case, and may follow {@code sha256=}. */
  public static boolean matches(String presented, byte[] body, Secret key) {
    String hex = presented.strip().toLowerCase(Locale.ROOT).replaceFirst("^sha256=", "");
    return MessageDigest.isEqual(of(body, key).getBytes(UTF_8), hex.getBytes(UTF_8));
  }
}
