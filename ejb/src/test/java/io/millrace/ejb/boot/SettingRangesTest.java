package io.millrace.ejb.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingRangesTest {
  /** PhpSettings checks its own. */
  private static final Pattern NUMBER_IN_MANUAL =
      Pattern.compile("\\| `(millrace\\.(?!php)[a-z.]+)` \\| (\\d+) \\|");

  private static void check(Map<String, String> settings) {
    SettingRanges.check(name -> Optional.ofNullable(settings.get(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "36501", "1.5", "30d"})
  void refusesARetentionThatIsNoNumberOfDays(String days) {
    assertThatThrownBy(() -> check(Map.of("millrace.retention.days", days)))
        .hasMessage(
            "millrace.retention.days must be a whole number from 1 to 36500, not '%s'", days);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "36500", "30 "})
  void takesARetentionInRange(String days) {
    assertThatNoException().isThrownBy(() -> check(Map.of("millrace.retention.days", days)));
  }

  @Test
  void namesEachWrongSettingAndNoneForWhichZeroHasAMeaning() {
    Map<String, String> settings =
        Map.of(
            "millrace.workers", "0",
            "millrace.group.lease.seconds", "4",
            "millrace.audit.days", "0",
            "millrace.limits.api.rate", "0");

    assertThatThrownBy(() -> check(settings))
        .hasMessage(
            "millrace.group.lease.seconds must be a whole number of at least 5, not '4'; "
                + "millrace.workers must be a whole number of at least 1, not '0'");
  }

  @Test
  void eachNumberInTheManualHasARangeThatHoldsItsDefault() throws IOException {
    Map<String, String> defaults =
        NUMBER_IN_MANUAL
            .matcher(Files.readString(Path.of("../docs/settings.md")))
            .results()
            .collect(Collectors.toMap(row -> row.group(1), row -> row.group(2)));

    assertThatNoException().isThrownBy(() -> check(defaults));
    assertThat(defaults.keySet())
        .isNotEmpty()
        .allSatisfy(
            name -> assertThatThrownBy(() -> check(Map.of(name, "-1"))).hasMessageContaining(name));
  }
}
