package io.millrace.system.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Places in the checkout. */
public final class Project {
  /** Maven runs tests in the folder of their module. */
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  /** Where logs of the server and of peers stay after a run. */
  public static final Path LOGS = ROOT.resolve("system-tests/target/logs");

  private Project() {}

  /** The third-party archive, of those that the build fetches, whose name begins as given. */
  public static Path distribution(String name) throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("launcher/target/distributions"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(name))
          .max(Comparator.naturalOrder())
          .orElseThrow();
    }
  }
}
