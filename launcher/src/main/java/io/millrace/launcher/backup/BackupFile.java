package io.millrace.launcher.backup;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A backup that has been read through once, and found whole. */
public final class BackupFile implements AutoCloseable {
  private static final Pattern PLACE_IN_DATA_FOLDER =
      Pattern.compile("secret\\.key|demo/[\\w-]+|plugins/[^/\\\\:]+\\.jar");

  private final ZipFile zip;
  private final Manifest manifest;

  private BackupFile(ZipFile zip, Manifest manifest) {
    this.zip = zip;
    this.manifest = manifest;
  }

  public static BackupFile open(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new LaunchException(file + " is not a file that you can read.");
    }
    ZipFile zip = null;
    try {
      zip = new ZipFile(file.toFile());
      return new BackupFile(zip, verify(file, zip));
    } catch (IOException | RuntimeException e) {
      if (zip != null) {
        zip.close();
      }
      throw e instanceof LaunchException clear
          ? clear
          : new LaunchException(
              "%s is damaged or is no backup of Millrace (%s), and nothing was changed."
                  .formatted(file, e.getMessage()),
              e);
    }
  }

  private static Manifest verify(Path file, ZipFile zip) throws IOException {
    verifyEntry(zip, Manifest.ENTRY);
    JsonNode json = ApiClient.JSON.readTree(zip.getInputStream(zip.getEntry(Manifest.ENTRY)));
    if (json.path("formatVersion").asInt() > Manifest.FORMAT_VERSION) {
      throw new LaunchException(
          "%s is from a later release of Millrace (%s), and nothing was changed."
              .formatted(file, json.path("release").asText()));
    }
    Manifest manifest = ApiClient.JSON.treeToValue(json, Manifest.class);
    for (Manifest.Table table : manifest.tables()) {
      verifyEntry(zip, table.entry());
    }
    for (String name : manifest.files()) {
      if (!PLACE_IN_DATA_FOLDER.matcher(name).matches()) {
        throw new IOException(name + " has no place in a data folder");
      }
      verifyEntry(zip, name);
    }
    return manifest;
  }

  /** ZipFile does not look at checksums. */
  private static void verifyEntry(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new IOException(name + " is missing");
    }
    try (CheckedInputStream content =
        new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      content.transferTo(OutputStream.nullOutputStream());
      if (content.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException(name + " does not match its checksum");
      }
    }
  }

  public Manifest manifest() {
    return manifest;
  }

  InputStream read(String entry) throws IOException {
    return zip.getInputStream(zip.getEntry(entry));
  }

  SecretKeys keys() throws IOException {
    if (!manifest.files().contains(SecretKeys.FILE)) {
      return new SecretKeys(Map.of());
    }
    try (InputStream content = read(SecretKeys.FILE)) {
      return SecretKeys.parse(content.readAllBytes(), "the backup's " + SecretKeys.FILE);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
