package io.millrace.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MillraceTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void listsItsCommands() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString()).contains("start", "cleanup", "test");
  }

  @ParameterizedTest
  @CsvSource({
    "launch, 2, launch",
    "start --port eighty, 2, eighty",
    "start --port 70000, 2, 1 to 65535",
    "start --server tomcat, 2, tomcat",
    "cleanup --days -1, 2, 0 or more",
    "cleanup --url localhost:8080, 1, must look like http://"
  })
  void namesAMistakeInOneLine(String arguments, int status, String reason) {
    assertThat(run(arguments)).isEqualTo(status);
    assertThat(err.toString().lines()).singleElement().asString().contains(reason);
  }

  private int run(String arguments) {
    return Millrace.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments.split(" "));
  }
}
