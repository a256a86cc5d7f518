package io.millrace.launcher.payara;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerCommandTest {
  @ParameterizedTest
  @CsvSource({
    "-Xa, -Xa",
    "[17|]-Xa, -Xa",
    "[21|]-Xa,",
    "[|11]-Xa,",
    "[11|17]-Xa, -Xa",
    "[Dynamic Code Evolution-11.0.10|]-Xa,"
  })
  void takesTheOptionsMeantForThisJava(String option, String expected) {
    assertThat(ServerCommand.forJava(17, option).orElse(null)).isEqualTo(expected);
  }
}
