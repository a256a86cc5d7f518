package io.millrace.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines of a secret.key, each a key in Base64, by the id that the server gives it. */
public record SecretKeys(Map<String, String> byId) {
  public static final String FILE = "secret.key";

  private static final int ID_BYTES = 4;

  /** None where there is no file. */
  public static SecretKeys read(Path file) throws IOException {
    return Files.exists(file)
        ? parse(Files.readAllBytes(file), file.toString())
        : new SecretKeys(Map.of());
  }

  static SecretKeys parse(byte[] content, String source) {
    Map<String, String> byId = new LinkedHashMap<>();
    try {
      new String(content, UTF_8)
          .replace("\uFEFF", "")
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .forEach(line -> byId.put(idOf(Base64.getDecoder().decode(line)), line));
    } catch (IllegalArgumentException notBase64) {
      throw new LaunchException(source + " is not a key file of Millrace.", notBase64);
    }
    return new SecretKeys(byId);
  }

  /** The first key encrypts, so the others go below. */
  SecretKeys followedBy(SecretKeys others) {
    Map<String, String> all = new LinkedHashMap<>(byId);
    all.putAll(others.byId);
    return new SecretKeys(all);
  }

  List<String> missingOf(List<String> ids) {
    return ids.stream().filter(id -> !byId.containsKey(id)).toList();
  }

  void write(Path file) throws IOException {
    PrivateFiles.write(file, String.join("\n", byId.values()));
  }

  private static String idOf(byte[] key) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(key), 0, ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
