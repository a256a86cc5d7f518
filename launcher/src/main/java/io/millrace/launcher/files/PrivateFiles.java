package io.millrace.launcher.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;

/** Small text files that only their owner reads, and that a crash leaves whole or absent. */
public final class PrivateFiles {
  // No look-alikes, and nothing that a shell, a URL or a properties file treats specially.
  private static final String ALPHABET = "abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789";
  private static final int SECRET_LENGTH = 24;
  private static final SecureRandom RANDOM = new SecureRandom();

  private PrivateFiles() {}

  public static Optional<String> read(Path file) throws IOException {
    try {
      return Optional.of(Files.readString(file).strip()).filter(text -> !text.isEmpty());
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    }
  }

  public static void write(Path file, String text) throws IOException {
    Files.move(draft(file, text), file, ATOMIC_MOVE);
  }

  /** For a file that root writes, and that a server running as the folder's owner must read. */
  public static void writeForFolderOwner(Path file, String text) throws IOException {
    Path draft = draft(file, text);
    Files.setOwner(draft, Files.getOwner(draft.getParent()));
    Files.move(draft, file, ATOMIC_MOVE);
  }

  private static Path draft(Path file, String text) throws IOException {
    Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = Files.createTempFile(folder, ".draft", null);
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      out.write((text + "\n").getBytes(UTF_8));
      out.getFD().sync();
    }
    return draft;
  }

  /** The secret that a file holds; a new one is stored there first if it holds none. */
  public static String secret(Path file) throws IOException {
    Optional<String> kept = read(file);
    if (kept.isPresent()) {
      return kept.get();
    }
    String secret = newSecret();
    write(file, secret);
    return secret;
  }

  public static String newSecret() {
    StringBuilder secret = new StringBuilder();
    RANDOM
        .ints(SECRET_LENGTH, 0, ALPHABET.length())
        .forEach(index -> secret.append(ALPHABET.charAt(index)));
    return secret.toString();
  }
}
