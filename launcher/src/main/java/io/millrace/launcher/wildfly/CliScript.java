package io.millrace.launcher.wildfly;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Folders;
import io.millrace.launcher.files.LogTail;
import io.millrace.launcher.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The commands of wildfly-config, as one script for a server that is not running. */
record CliScript(List<String> lines) {
  private static final Pattern FAILURE = Pattern.compile("^Operation: |failure-description");

  static CliScript read(Path config, boolean withHttps) throws IOException {
    List<Path> files = new ArrayList<>(List.of(config.resolve("millrace.cli")));
    files.addAll(Folders.list(config.resolve("launcher"), ".cli"));
    if (withHttps) {
      files.add(config.resolve("https.cli"));
    }
    List<String> lines = new ArrayList<>();
    lines.add("embed-server --server-config=" + Standalone.CONFIGURATION);
    for (Path file : files) {
      lines.addAll(Files.readString(file).replace("\uFEFF", "").lines().toList());
    }
    lines.add("stop-embedded-server");
    return new CliScript(lines);
  }

  /** The CLI edits the configuration through a server of its own, which opens no port. */
  void applyTo(Standalone server, Path log) throws IOException, InterruptedException {
    Path script = Files.write(server.configuration("applied.cli"), lines);
    LogTail output = new LogTail(log);
    List<String> command =
        server.command(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // Keeps the CLI's history and settings out of the user's home.
                "-Duser.home=" + server.root()),
            "org.jboss.as.cli",
            "--file=" + script);
    ProcessBuilder cli = Processes.detached(command, log).directory(server.root().toFile());
    cli.environment().put("JBOSS_HOME", server.install().toString());
    if (Processes.run(cli) != 0) {
      throw new LaunchException(
          "WildFly refused a command: "
              + output
                  .find(FAILURE)
                  .map(why -> why + " (see " + log + ")")
                  .orElse(output.summary()));
    }
  }
}
