package io.millrace.core.config;

/** Encrypts secrets for storage. */
public interface SecretCipher {
  String encrypt(String plainText);

  String decrypt(String cipherText);
}
