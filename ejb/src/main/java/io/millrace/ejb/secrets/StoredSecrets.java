package io.millrace.ejb.secrets;

import io.millrace.core.config.SecretCipher;
import io.millrace.ejb.support.Refusal;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Encrypts what is stored, with a key that is kept in the data folder and not in the database. */
@ApplicationScoped
public class StoredSecrets implements SecretCipher {
  /**
   * What a change of key did.
   *
   * @param unreadable secrets whose key is lost, which stay as they were
   */
  public record Rotation(String keyId, int reencrypted, int unreadable) {}

  /** A save that was under way during the first pass may have used the earlier key. */
  private static final int PASSES = 2;

  @Inject
  @ConfigProperty(name = "millrace.data.dir")
  private String dataFolder;

  @Inject private SecretColumns columns;

  private KeyRing keys;

  @PostConstruct
  void open() {
    keys = new KeyRing(Path.of(dataFolder, "secret.key"), columns::holdSecrets);
  }

  @Override
  public String encrypt(String plainText) {
    return keys.encrypt(plainText);
  }

  @Override
  public String decrypt(String cipherText) {
    return keys.decrypt(cipherText);
  }

  /** Names the key, which all instances of a group must share. Only the first may make one. */
  public String keyIdForGroup(boolean first) {
    return first
        ? keys.currentOrFirstId()
        : keys.currentId()
            .orElseThrow(
                () ->
                    KeyRing.unusable(
                        "the data folder has no secret.key. Copy it from an instance of the group"));
  }

  /** Makes a new key, and encrypts every stored secret with it. */
  public synchronized Rotation rotate() {
    String keyId = keys.addKey();
    Set<String> reencrypted = new HashSet<>();
    Set<String> unreadable = new HashSet<>();
    UnaryOperator<String> renew =
        stored -> {
          if (stored.contains(":" + keyId + ":")) {
            return stored;
          }
          try {
            String renewed = keys.encrypt(keys.decrypt(stored));
            reencrypted.add(renewed);
            return renewed;
          } catch (Refusal keyIsLost) {
            unreadable.add(stored);
            return stored;
          }
        };
    for (int pass = 0; pass < PASSES; pass++) {
      columns.rewrite(renew);
    }
    return new Rotation(keyId, reencrypted.size(), unreadable.size());
  }
}
