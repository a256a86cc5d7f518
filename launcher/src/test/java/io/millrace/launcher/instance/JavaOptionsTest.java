package io.millrace.launcher.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JavaOptionsTest {
  @Test
  void splitsAtSpacesOutsideQuotes() {
    assertThat(JavaOptions.split("  -Xmx2g\t-Da=\"it's here\" '-Db=c d' "))
        .containsExactly("-Xmx2g", "-Da=it's here", "-Db=c d");
    assertThat(JavaOptions.split("")).isEmpty();
  }

  @Test
  void refusesAnOpenQuote() {
    assertThatThrownBy(() -> JavaOptions.split("-Da='b"))
        .hasMessageContaining("MILLRACE_JAVA_OPTS");
  }
}
