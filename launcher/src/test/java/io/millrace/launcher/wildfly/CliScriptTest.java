package io.millrace.launcher.wildfly;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.launcher.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CliScriptTest {
  private static final Path CONFIG = Path.of("../wildfly-config");
  private static final Pattern CREATED = Pattern.compile("(?m)^create-\\w+-resource .* (\\S+)$");

  @Test
  void declaresEveryResourceThatPayaraGets() throws IOException {
    List<String> names = new ArrayList<>();
    for (String phase : List.of("2-before-deployment", "3-after-deployment")) {
      for (Path file : Folders.list(Path.of("../payara-config", phase), ".asadmin")) {
        CREATED
            .matcher(Files.readString(file))
            .results()
            .forEach(resource -> names.add("java:/" + resource.group(1)));
      }
    }

    assertThat(names).contains("java:/jdbc/millrace", "java:/eis/millrace/modbus");
    assertThat(CliScript.read(CONFIG, false).toString()).contains(names);
  }

  @Test
  void servesHttpsOnlyWithACertificate() throws IOException {
    assertThat(CliScript.read(CONFIG, false).toString()).doesNotContain("millrace.p12");
    assertThat(CliScript.read(CONFIG, true).toString()).contains("millrace.p12");
  }
}
