package io.millrace.launcher.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class JavaOptionsTest {
  @Test
  void splitsAtSpacesOutsideQuotes() {
    assertThat(JavaOptions.split("  -Xmx2g\t-Da=\"it's here\" '-Db=c d' "))
        .containsExactly("-Xmx2g", "-Da=it's here", "-Db=c d");
    assertThat(JavaOptions.split("")).isEmpty();
  }

  @Test
  void putsTheUsersOptionsLastSoThatTheyWin() {
    assertThat(JavaOptions.ofServer(Map.of("MILLRACE_JAVA_OPTS", "-Xmx2g")))
        .startsWith("-Xmx512m")
        .endsWith("-Xmx2g");
  }

  @Test
  void refusesAnOpenQuote() {
    assertThatThrownBy(() -> JavaOptions.split("-Da='b"))
        .hasMessageContaining("MILLRACE_JAVA_OPTS");
  }
}
