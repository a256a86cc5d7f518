package io.millrace.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.Unchecked;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/** Compares docs/licences.md with what was built. It needs no server. */
class LicencesIT {
  private static final String ADVICE = "docs/licences.md; rewrite it with ./millrace licences";

  private final String page =
      Unchecked.get(() -> Files.readString(Project.ROOT.resolve("docs/licences.md")));

  @Test
  void listsEveryJarOfTheEarAndTheLauncher() throws IOException {
    List<String> jars = new ArrayList<>();
    try (InputStream ear = Files.newInputStream(Project.ROOT.resolve("ear/target/millrace.ear"))) {
      addJars(new ZipInputStream(ear), jars);
    }
    try (JarFile launcher =
        new JarFile(Project.ROOT.resolve("launcher/target/launcher.jar").toFile())) {
      jars.addAll(
          List.of(launcher.getManifest().getMainAttributes().getValue("Class-Path").split(" ")));
    }
    List<String> listed =
        Pattern.compile("`[\\w.-]+:([\\w.-]+)` \\| (\\S+) \\| \\w")
            .matcher(page)
            .results()
            .map(row -> row.group(1) + "-" + row.group(2) + ".jar")
            .toList();

    assertThat(jars).hasSizeGreaterThan(50);
    assertThat(
            jars.stream()
                .filter(
                    jar ->
                        !jar.contains("millrace-")
                            && !jar.equals("utgard.jar")
                            && listed.stream().noneMatch(jar::endsWith)))
        .as("missing from " + ADVICE)
        .isEmpty();
  }

  @Test
  void listsEveryPackageOfTheConsole() throws IOException {
    JsonNode packages =
        Fixtures.json(Files.readString(Project.ROOT.resolve("web/target/console/licenses.json")));

    assertThat(packages).isNotEmpty();
    assertThat(
            packages
                .valueStream()
                .map(
                    one ->
                        "| `%s` | %s |"
                            .formatted(one.path("name").asText(), one.path("version").asText()))
                .filter(row -> !page.contains(row)))
        .as("missing from " + ADVICE)
        .isEmpty();
  }

  private static void addJars(ZipInputStream archive, List<String> jars) throws IOException {
    for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
      if (entry.getName().matches(".*\\.[rw]ar")) {
        addJars(new ZipInputStream(archive), jars);
      } else if (entry.getName().endsWith(".jar")) {
        jars.add(entry.getName());
      }
    }
  }
}
