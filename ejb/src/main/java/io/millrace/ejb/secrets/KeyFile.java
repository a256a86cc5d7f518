package io.millrace.ejb.secrets;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The file of keys: one a line in Base64, with the one that encrypts first. */
record KeyFile(Path path) {
  private static final String HEADER =
      "# Millrace's stored secrets cannot be read without this file. The first key is in use.";

  /** Empty where there is no file. */
  List<AesKey> read() {
    try {
      return Files.readString(path)
          .replace("\uFEFF", "")
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(AesKey::fromBase64)
          .toList();
    } catch (NoSuchFileException missing) {
      return List.of();
    } catch (IllegalArgumentException notAKey) {
      throw KeyRing.unusable(
          "The key file %s is damaged: a line is not a key. Restore it from a backup"
              .formatted(path));
    } catch (IOException e) {
      throw KeyRing.unusable("The key file %s cannot be read: %s".formatted(path, e));
    }
  }

  /** On disk before it returns, since what is then encrypted would be lost without it. */
  void write(List<AesKey> keys) {
    try {
      Path folder = Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
      // A temporary file is created for its owner alone.
      Path draft = Files.createTempFile(folder, "secret", ".draft");
      List<String> lines =
          Stream.concat(Stream.of(HEADER), keys.stream().map(AesKey::toBase64)).toList();
      Files.write(draft, lines, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        try (FileChannel entries = FileChannel.open(folder)) {
          entries.force(true);
        }
      }
    } catch (IOException e) {
      throw KeyRing.unusable("The key file %s cannot be written: %s".formatted(path, e));
    }
  }
}
