package io.millrace.nodes.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PhpSettingsTest {
  private static PhpSettings read(Map<String, String> given) {
    return PhpSettings.read(name -> Optional.ofNullable(given.get(name)));
  }

  @Test
  void takesWhatIsSetAndDefaultsForTheRest() {
    assertThat(read(Map.of("millrace.php.sandbox", "required", "millrace.php.megabytes", "64")))
        .isEqualTo(new PhpSettings("php", "/usr/share/php", PhpSettings.Sandbox.REQUIRED, 64, 8));
  }

  @Test
  void namesEachSettingThatIsWrong() {
    assertThatThrownBy(
            () -> read(Map.of("millrace.php.sandbox", "yes", "millrace.php.processes", "0")))
        .hasMessageContaining("millrace.php.sandbox must be one of auto, required, off")
        .hasMessageContaining("millrace.php.processes must be");
  }
}
