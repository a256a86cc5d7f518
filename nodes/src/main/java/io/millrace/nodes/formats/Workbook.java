package io.millrace.nodes.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The parts of an XLSX file, each read as a stream and within a bound on its unpacked size. */
final class Workbook implements AutoCloseable {
  private final ZipFile zip;
  private final long maxBytes;

  /** Goes through a file, since only the archive's directory says reliably where each part ends. */
  Workbook(byte[] bytes, long maxBytes) {
    this.maxBytes = maxBytes;
    try {
      Path copy = Files.createTempFile("millrace-", ".xlsx");
      try {
        zip =
            new ZipFile(Files.write(copy, bytes).toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
      } catch (IOException broken) {
        Files.deleteIfExists(copy);
        throw broken;
      }
    } catch (IOException failed) {
      throw damaged(failed);
    }
  }

  /** Returns whether the part is there. */
  boolean read(String name, XmlInput.Visitor visitor) {
    ZipEntry part = zip.getEntry(name);
    if (part == null) {
      return false;
    }
    try (InputStream counted = zip.getInputStream(part);
        InputStream in = zip.getInputStream(part)) {
      // The size in the directory is only a claim.
      if (counted.skip(maxBytes) == maxBytes && counted.read() >= 0) {
        throw new IllegalArgumentException("it unpacks to more than maxFileSizeMB allows");
      }
      XmlInput.read(in, visitor);
      return true;
    } catch (IOException failed) {
      throw damaged(failed);
    }
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static IllegalArgumentException damaged(IOException cause) {
    return new IllegalArgumentException(
        "it is not a whole XLSX file (%s)".formatted(cause.getMessage()), cause);
  }
}
