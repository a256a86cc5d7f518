package io.millrace.launcher.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Tells whether any of some files and texts has changed. It guards against accident only. */
public final class Fingerprint {
  private final StringBuilder lines = new StringBuilder();

  public Fingerprint add(String name, String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    return addLine(name, checksum, text.length());
  }

  public Fingerprint add(Path file) throws IOException {
    CRC32 checksum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return addLine(String.valueOf(file.getFileName()), checksum, size);
    }
  }

  private Fingerprint addLine(String name, CRC32 checksum, long size) {
    lines.append("%08x %d %s\n".formatted(checksum.getValue(), size, name));
    return this;
  }

  public boolean isStoredIn(Path file) throws IOException {
    return PrivateFiles.read(file).filter(lines.toString().strip()::equals).isPresent();
  }

  public void storeIn(Path file) throws IOException {
    PrivateFiles.write(file, lines.toString().strip());
  }
}
