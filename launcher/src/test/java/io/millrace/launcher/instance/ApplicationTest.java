package io.millrace.launcher.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.launcher.files.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplicationTest {
  @TempDir Path folder;
  private Path ear;
  private Path plugins;

  @BeforeEach
  void build() throws IOException {
    ear = zip(folder.resolve("millrace.ear"), "lib/core.jar");
    plugins = Files.createDirectory(folder.resolve("plugins"));
  }

  @Test
  void addsPluginJarsToTheLibraries() throws IOException {
    zip(plugins.resolve("core.jar"), "Press.class");
    Files.writeString(plugins.resolve("notes.txt"), "not a jar");
    Path deployed = folder.resolve("deployed.ear");

    Application.of(ear, plugins).writeTo(deployed);

    try (ZipFile archive = new ZipFile(deployed.toFile())) {
      assertThat(archive.stream().map(ZipEntry::getName))
          .containsExactlyInAnyOrder("lib/core.jar", "lib/plugin-core.jar");
    }
  }

  @Test
  void changesWhenAPluginComesChangesOrGoes() throws IOException {
    Path stored = folder.resolve("inputs");
    Path plugin = plugins.resolve("press.jar");
    fingerprint().storeIn(stored);
    assertThat(fingerprint().isStoredIn(stored)).isTrue();

    for (String content : new String[] {"A.class", "B.class"}) {
      zip(plugin, content);
      assertThat(fingerprint().isStoredIn(stored)).isFalse();
      fingerprint().storeIn(stored);
    }
    Files.delete(plugin);
    assertThat(fingerprint().isStoredIn(stored)).isFalse();
  }

  @Test
  void namesAPluginThatIsNoJar() throws IOException {
    Files.writeString(plugins.resolve("cut-short.jar"), "PK");
    assertThatThrownBy(() -> Application.of(ear, plugins)).hasMessageContaining("cut-short.jar");
  }

  private Fingerprint fingerprint() throws IOException {
    Fingerprint fingerprint = new Fingerprint();
    Application.of(ear, plugins).addTo(fingerprint);
    return fingerprint;
  }

  private static Path zip(Path file, String entry) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry(entry));
    }
    return file;
  }
}
