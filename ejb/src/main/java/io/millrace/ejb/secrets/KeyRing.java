package io.millrace.ejb.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.config.SecretCipher;
import io.millrace.ejb.support.Refusal;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Encrypts with the newest key of a file, and decrypts with whichever a secret names. */
final class KeyRing implements SecretCipher {
  /** How a secret is stored: the format, the key's id, and the sealed text in Base64. */
  static final Pattern STORED = Pattern.compile("mr1:([0-9a-f]{8}):([A-Za-z0-9_-]{38,})");

  private final KeyFile file;
  private final BooleanSupplier secretsAreStored;

  KeyRing(Path file, BooleanSupplier secretsAreStored) {
    this.file = new KeyFile(file);
    this.secretsAreStored = secretsAreStored;
  }

  static Refusal unusable(String reason) {
    return new Refusal(Refusal.Kind.UNAVAILABLE, reason);
  }

  @Override
  public String encrypt(String plainText) {
    AesKey key = current();
    try {
      byte[] sealed = key.seal(plainText.getBytes(UTF_8));
      return "mr1:"
          + key.id()
          + ":"
          + Base64.getUrlEncoder().withoutPadding().encodeToString(sealed);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java cannot encrypt with AES-GCM", e);
    }
  }

  @Override
  public String decrypt(String cipherText) {
    Matcher parts = STORED.matcher(cipherText);
    if (!parts.matches()) {
      throw damaged();
    }
    AesKey key = named(parts.group(1));
    try {
      return new String(key.open(Base64.getUrlDecoder().decode(parts.group(2))), UTF_8);
    } catch (GeneralSecurityException | IllegalArgumentException altered) {
      throw damaged();
    }
  }

  /** Earlier keys stay in the file: backups of the database still need them. Gives the new id. */
  synchronized String addKey() {
    AesKey fresh = AesKey.random();
    file.write(Stream.concat(Stream.of(fresh), file.read().stream()).toList());
    return fresh.id();
  }

  /** The key that encrypts; empty where there is none yet. */
  Optional<String> currentId() {
    return file.read().stream().findFirst().map(AesKey::id);
  }

  /** The same, after making a first key where that is safe. */
  String currentOrFirstId() {
    return current().id();
  }

  // Secrets are decrypted once per version, so the file is read each time: a key that was restored
  // counts at once, and nothing is encrypted with one that is no longer on disk.
  private synchronized AesKey current() {
    if (file.read().isEmpty()) {
      if (secretsAreStored.getAsBoolean()) {
        throw missing();
      }
      addKey();
    }
    return file.read().get(0);
  }

  private AesKey named(String id) {
    List<AesKey> keys = file.read();
    if (keys.isEmpty()) {
      throw missing();
    }
    return keys.stream()
        .filter(key -> key.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                unusable(
                    "This secret was encrypted with the key %s, which is not in %s. Restore the key file that belongs to this database, or enter the secret again"
                        .formatted(id, file.path())));
  }

  private Refusal missing() {
    return unusable(
        "The key file %s is missing, and the database holds secrets that need it. Restore it from a backup. If it is lost, run ./millrace rotate-key and enter the secrets again"
            .formatted(file.path()));
  }

  private static Refusal damaged() {
    return unusable("A stored secret has been altered and cannot be decrypted. Enter it again");
  }
}
