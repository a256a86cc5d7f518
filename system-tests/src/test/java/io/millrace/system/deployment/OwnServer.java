package io.millrace.system.deployment;

import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An application server as its vendor ships it, run with the vendor's own scripts. */
abstract class OwnServer implements AutoCloseable {
  static final String CONTEXT_ROOT = "/plant/millrace";

  /** These JVMs are short-lived: the optimising compiler costs them more than it gives. */
  private static final Map<String, String> TOOLS =
      Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");

  final int httpPort = Fixtures.freePort();
  final int adminPort = Fixtures.freePort();
  private final List<ProcessHandle> started = new ArrayList<>();

  /** Returns once the server takes commands. */
  abstract void start(Path folder, Map<String, String> environment) throws IOException;

  /** Runs Millrace's install.sh, which also redeploys. */
  abstract void install();

  abstract void undeploy();

  /** The JNDI names of the data sources, queues, topics and connector pools that it manages. */
  abstract List<String> resources();

  abstract Path log();

  /** The server's JVM: the last process that its start script has led to. */
  ProcessHandle jvm() {
    return started.get(0).descendants().filter(this::isServer).findAny().orElseThrow();
  }

  abstract boolean isServer(ProcessHandle process);

  static Path unpack(String distribution, Path folder) throws IOException {
    run("unzip", "-q", Project.distribution(distribution), "-d", folder);
    try (var unpacked = Files.list(folder)) {
      return unpacked
          .filter(file -> Files.isDirectory(file.resolve("bin")))
          .findAny()
          .orElseThrow();
    }
  }

  static String run(Object... command) {
    return Peer.start(TOOLS, words(command)).awaitSuccess();
  }

  Peer launch(Map<String, String> environment, Object... command) {
    Map<String, String> all = new HashMap<>(TOOLS);
    all.putAll(environment);
    Peer script = Peer.start(all, words(command));
    started.add(script.process());
    return script;
  }

  private static List<String> words(Object... command) {
    return List.of(command).stream().map(String::valueOf).toList();
  }

  /** Nothing of it is kept, so it need not stop in order. */
  @Override
  public void close() {
    for (ProcessHandle script : started) {
      List<ProcessHandle> children = script.descendants().toList();
      script.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      children.forEach(child -> child.onExit().join());
    }
  }
}
