package io.millrace.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupFileTest {
  private static final String ROWS = "1\tOven\n2\tPress\n";

  @TempDir Path folder;

  @Test
  void aDamagedByteAnywhereIsRefusedOrChangesNothingThatIsRestored() throws IOException {
    byte[] whole = backup(1, "plugins/a.jar");
    Manifest manifest;
    try (BackupFile backup = open(whole)) {
      manifest = backup.manifest();
    }
    int refused = 0;
    for (int place = 0; place < whole.length; place++) {
      byte[] damaged = whole.clone();
      damaged[place] ^= 4;
      try (BackupFile backup = open(damaged)) {
        assertThat(backup.manifest()).isEqualTo(manifest);
        assertThat(backup.read("tables/0.copy")).hasContent(ROWS);
      } catch (LaunchException e) {
        assertThat(e).hasMessageContainingAll("damaged", "nothing was changed");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 2);
  }

  @Test
  void aFileThatWasCutShortIsRefused() throws IOException {
    byte[] whole = backup(1, "plugins/a.jar");

    assertThatThrownBy(() -> open(Arrays.copyOf(whole, whole.length - 30)))
        .hasMessageContaining("damaged");
  }

  @Test
  void aLaterFormatIsRefused() {
    assertThatThrownBy(() -> open(backup(2, "plugins/a.jar")))
        .hasMessageContaining("later release");
  }

  @Test
  void aFileCannotLeaveTheDataFolder() {
    assertThatThrownBy(() -> open(backup(1, "plugins/../../a.jar")))
        .hasMessageContaining("has no place");
  }

  private BackupFile open(byte[] content) throws IOException {
    return BackupFile.open(Files.write(folder.resolve("backup.zip"), content));
  }

  private static byte[] backup(int format, String plugin) throws IOException {
    Manifest manifest =
        new Manifest(
            format,
            "0.1.0",
            "2027-01-08T08:00:00Z",
            List.of("1"),
            List.of(),
            List.of(),
            List.of(new Manifest.Table("public.t", "tables/0.copy", 2)),
            List.of(),
            List.of(plugin));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      // Uncompressed, so that only the checksum can tell of damage.
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, String> entry :
          new TreeMap<>(
                  Map.of(
                      "tables/0.copy",
                      ROWS,
                      plugin,
                      "jar",
                      Manifest.ENTRY,
                      ApiClient.JSON.writeValueAsString(manifest)))
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
