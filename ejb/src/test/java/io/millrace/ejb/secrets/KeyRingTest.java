package io.millrace.ejb.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyRingTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("secret.key");
  }

  private KeyRing ring(boolean secretsAreStored) {
    return new KeyRing(file(), () -> secretsAreStored);
  }

  @Test
  void makesAKeyForItsOwnerAloneAtFirstUse() throws IOException {
    String stored = ring(false).encrypt("pässwort\0🔑");

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
        .isEqualTo("rw-------");
    assertThat(ring(true).decrypt(stored)).isEqualTo("pässwort\0🔑");
    assertThat(ring(true).encrypt("pässwort\0🔑")).isNotEqualTo(stored);
    assertThat(ring(true).decrypt(ring(true).encrypt(""))).isEmpty();
  }

  @Test
  void makesNoKeyWhereSecretsNeedTheMissingOne() throws IOException {
    String stored = ring(false).encrypt("a");
    Files.delete(file());

    assertThatThrownBy(() -> ring(true).encrypt("b")).hasMessageContaining(file() + " is missing");
    assertThatThrownBy(() -> ring(true).decrypt(stored))
        .hasMessageContaining(file() + " is missing");
    assertThat(file()).doesNotExist();
  }

  @Test
  void namesTheKeyThatAnotherInstallationsFileLacks() {
    String stored = new KeyRing(folder.resolve("other.key"), () -> false).encrypt("a");
    ring(false).addKey();

    assertThatThrownBy(() -> ring(true).decrypt(stored))
        .hasMessageContaining("the key " + stored.substring(4, 12) + ", which is not in");
  }

  @Test
  void noticesAChangedSecret() {
    StringBuilder stored = new StringBuilder(ring(false).encrypt("a long enough secret"));
    stored.setCharAt(35, stored.charAt(35) == 'A' ? 'B' : 'A');

    assertThatThrownBy(() -> ring(true).decrypt(stored.toString())).hasMessageContaining("altered");
  }

  @Test
  void encryptsWithTheNewestKeyAndStillReadsTheOlder() {
    String before = ring(false).encrypt("a");
    String id = ring(true).addKey();

    assertThat(ring(true).encrypt("a")).contains(":" + id + ":");
    assertThat(before).doesNotContain(":" + id + ":");
    assertThat(ring(true).decrypt(before)).isEqualTo("a");
  }

  @Test
  void readsAFileThatWasSavedOnWindowsAndNeverOverwritesADamagedOne() throws IOException {
    String stored = ring(false).encrypt("a");
    Files.writeString(file(), "\uFEFF" + Files.readString(file()).replace("\n", " \r\n"));
    assertThat(ring(true).decrypt(stored)).isEqualTo("a");

    Files.writeString(file(), "cut");

    assertThatThrownBy(() -> ring(false).addKey()).hasMessageContaining("is damaged");
    assertThat(file()).hasContent("cut");
  }
}
