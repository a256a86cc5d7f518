package io.millrace.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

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

  @Test
  void everyCommandExplainsItself() {
    for (String name : Millrace.commandLine(out, err).getSubcommands().keySet()) {
      assertThat(run(name + " --help")).as(name).isZero();
      assertThat(out.toString()).contains("Usage: millrace " + name);
    }
    assertThat(out.toString()).contains("{\"$env\": \"NAME\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "launch, 2, launch",
    "start --port eighty, 2, eighty",
    "start --port 70000, 2, 1 to 65535",
    "start --server tomcat, 2, tomcat",
    "run, 2, WORKFLOW",
    "export, 2, either a workflow or",
    "export 7 --folder plant, 2, either a workflow or",
    "import a.json b.json --into 7, 2, takes one file",
    "executions --limit 0, 2, 1 or more",
    "apply no-such-folder, 1, is not a folder",
    "restore no-such.zip, 1, is not a file",
    "backup no-such-folder/a.zip, 1, cannot write",
    "cleanup --days -1, 2, 0 or more",
    "cleanup --url localhost:8080, 1, must look like http://"
  })
  void namesAMistakeInOneLine(String arguments, int status, String reason) {
    assertThat(run(arguments)).isEqualTo(status);
    assertThat(err.toString().lines()).singleElement().asString().contains(reason);
  }

  private int run(String arguments) {
    return Millrace.commandLine(out, err).execute(arguments.split(" "));
  }
}
