package io.millrace.launcher.payara;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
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
          .containsExactly("lib__org.graalvm-js_jar/");
    }
    try (FileSystem marked = FileSystems.newFileSystem(ear);
        FileSystem modbus = FileSystems.newFileSystem(marked.getPath("modbus.rar"));
        Stream<Path> jars = Files.list(modbus.getPath("/"))) {
      assertThat(jars.map(Path::toString))
          .containsExactlyInAnyOrder("/j2mod-3.3.0.JAR", "/millrace-modbus-classes.jar");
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
