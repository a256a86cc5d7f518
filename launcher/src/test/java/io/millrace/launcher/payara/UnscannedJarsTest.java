package io.millrace.launcher.payara;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnscannedJarsTest {
  private static final byte[] EMPTY = {};

  @Test
  void marksLibrariesButNeitherOurCodeNorPlugins(@TempDir Path folder) throws IOException {
    byte[] adapter = zip(Map.of("j2mod-3.3.0.jar", EMPTY, "millrace-modbus-classes.jar", EMPTY));
    Path ear =
        Files.write(
            folder.resolve("millrace.ear"),
            zip(
                Map.of(
                    "lib/org.graalvm-js.jar", EMPTY,
                    "lib/io.millrace-core.jar", EMPTY,
                    "lib/plugin-orders.jar", EMPTY,
                    "modbus.rar", adapter)));

    UnscannedJars.markIn(ear);

    try (ZipFile marked = new ZipFile(ear.toFile())) {
      assertThat(marked.stream().map(ZipEntry::getName).filter(name -> name.endsWith("_jar/")))
          .containsExactlyInAnyOrder("lib__org.graalvm-js_jar/", "modbus_rar__j2mod-3.3.0_jar/");
    }
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
