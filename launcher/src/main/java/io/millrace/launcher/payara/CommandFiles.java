package io.millrace.launcher.payara;

import io.millrace.launcher.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** The asadmin commands of payara-config, by phase. */
record CommandFiles(
    List<String> beforeStart, List<String> beforeDeployment, List<String> afterDeployment) {

  private static final Pattern ADAPTER = Pattern.compile("millrace#([\\w-]+)");

  static CommandFiles read(Path config) throws IOException {
    return new CommandFiles(
        commandsIn(config.resolve("1-before-start")),
        commandsIn(config.resolve("2-before-deployment")),
        commandsIn(config.resolve("3-after-deployment")));
  }

  static CommandFiles readWithHttps(Path config) throws IOException {
    CommandFiles commands = read(config);
    commands.beforeStart().addAll(commandsIn(config.resolve("https")));
    return commands;
  }

  /** Adds what makes the domain a member of a group. */
  CommandFiles withGroup(Path config) throws IOException {
    beforeStart.addAll(commandsIn(config.resolve("group/1-before-start")));
    beforeDeployment.addAll(commandsIn(config.resolve("group/2-before-deployment")));
    return this;
  }

  private static List<String> commandsIn(Path phase) throws IOException {
    List<String> commands = new ArrayList<>();
    for (Path file : Folders.list(phase, ".asadmin")) {
      Files.readString(file)
          .replace("\uFEFF", "")
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .forEach(commands::add);
    }
    return commands;
  }

  /** Without the pool of each resource adapter that the archive was built without. */
  CommandFiles forAdaptersIn(Path archive) throws IOException {
    List<String> kept = new ArrayList<>(afterDeployment);
    try (ZipFile ear = new ZipFile(archive.toFile())) {
      for (String command : afterDeployment) {
        Matcher adapter = ADAPTER.matcher(command);
        if (adapter.find() && ear.getEntry(adapter.group(1) + ".rar") == null) {
          String pool = "millrace-" + adapter.group(1);
          kept.removeIf(other -> List.of(other.split("[ =]")).contains(pool));
        }
      }
    }
    return new CommandFiles(beforeStart, beforeDeployment, kept);
  }

  /**
   * All that is done on the running server. The application is enabled last, so that no run starts
   * before the pools of its resource adapters exist.
   */
  List<String> deploying(String archive) {
    List<String> commands = new ArrayList<>(beforeDeployment);
    commands.add("deploy --name millrace --enabled=false --upload=false " + archive);
    commands.addAll(afterDeployment);
    commands.add("enable millrace");
    return commands;
  }
}
