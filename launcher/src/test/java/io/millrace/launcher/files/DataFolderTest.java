package io.millrace.launcher.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path folder;

  @Test
  void leavesASharedFolderOpenToItsOtherUsers() throws IOException {
    Files.setAttribute(folder, "unix:mode", 01777);

    assertThatThrownBy(() -> DataFolder.claim(folder)).hasMessageContaining("a folder of its own");

    assertThat((int) Files.getAttribute(folder, "unix:mode") & 07777).isEqualTo(01777);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesAFile() throws IOException {
    Path file = Files.createFile(folder.resolve("data"));
    assertThatThrownBy(() -> DataFolder.claim(file)).hasMessageEndingWith("is a file.");
  }

  @Test
  void isOneFolderUnderEveryName() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("data"));
    try (DataFolder data = DataFolder.claim(folder.resolve("data"))) {
      assertThatThrownBy(() -> DataFolder.claim(link))
          .hasMessageContaining(data.root() + " is in use");
    }
    DataFolder.claim(link).close();
  }
}
