package io.millrace.launcher.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** For commands that work on an instance's files, and not through its API. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "data",
      description = "The instance's data folder.")
  private Path folder;

  Path folder() {
    return folder;
  }
}
