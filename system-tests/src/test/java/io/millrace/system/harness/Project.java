package io.millrace.system.harness;

import java.nio.file.Path;

/** Places in the checkout. */
public final class Project {
  /** Maven runs tests in the folder of their module. */
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  /** Where logs of the server and of peers stay after a run. */
  public static final Path LOGS = ROOT.resolve("system-tests/target/logs");

  private Project() {}
}
