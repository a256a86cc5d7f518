package io.millrace.ejb.secrets;

import io.millrace.ejb.support.RandomValues;
import io.millrace.ejb.support.Sha256;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** One AES-256 key, which encrypts in GCM mode with a fresh nonce each time. */
final class AesKey {
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final int ID_BYTES = 4;

  private final SecretKeySpec key;
  private final String id;

  private AesKey(byte[] bytes) {
    if (bytes.length != KEY_BYTES) {
      throw new IllegalArgumentException("A key has " + KEY_BYTES + " bytes");
    }
    key = new SecretKeySpec(bytes, "AES");
    id = HexFormat.of().formatHex(Sha256.of(bytes), 0, ID_BYTES);
  }

  static AesKey random() {
    return new AesKey(RandomValues.bytes(KEY_BYTES));
  }

  static AesKey fromBase64(String text) {
    return new AesKey(Base64.getDecoder().decode(text));
  }

  String toBase64() {
    return Base64.getEncoder().encodeToString(key.getEncoded());
  }

  /** Follows from the key, so a file cannot give the right name to a wrong one. */
  String id() {
    return id;
  }

  /** The nonce, followed by the cipher text and its tag. */
  byte[] seal(byte[] plain) throws GeneralSecurityException {
    byte[] nonce = RandomValues.bytes(NONCE_BYTES);
    byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(plain);
    return ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
  }

  byte[] open(byte[] sealed) throws GeneralSecurityException {
    if (sealed.length < NONCE_BYTES + TAG_BITS / Byte.SIZE) {
      throw new GeneralSecurityException("The cipher text is cut short");
    }
    return cipher(Cipher.DECRYPT_MODE, sealed)
        .doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
  }

  private Cipher cipher(int mode, byte[] startsWithNonce) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, startsWithNonce, 0, NONCE_BYTES));
    return cipher;
  }
}
