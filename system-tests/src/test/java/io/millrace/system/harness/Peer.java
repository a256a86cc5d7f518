package io.millrace.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Another program, with its output in a log. It ends with {@link #close}, or with the test JVM. */
public final class Peer implements AutoCloseable {
  /** The Python that sees Debian's python3-* packages. */
  public static final String PYTHON = "/usr/bin/python3";

  private static final Duration START_LIMIT = Duration.ofMinutes(15);
  private static final long END_LIMIT_MINUTES = 2;

  private final Process process;
  private final Path log;

  private Peer(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static Peer start(String... command) {
    return start(Map.of(), List.of(command));
  }

  /**
   * Starts it at the top of the checkout. It inherits no MILLRACE_* variable, and Node finds the
   * npm peers.
   */
  public static Peer start(Map<String, String> environment, List<String> command) {
    return Unchecked.get(
        () -> {
          String name = Fixtures.unique(Path.of(command.get(0)).getFileName().toString());
          Path log = Files.createDirectories(Project.LOGS).resolve(name + ".log");
          ProcessBuilder builder =
              new ProcessBuilder(command)
                  .directory(Project.ROOT.toFile())
                  .redirectErrorStream(true)
                  .redirectOutput(log.toFile());
          Map<String, String> variables = builder.environment();
          variables.keySet().removeIf(key -> key.startsWith("MILLRACE_"));
          variables.put("NODE_PATH", Project.ROOT + "/system-tests/peers/node_modules");
          variables.putAll(environment);
          Peer peer = new Peer(builder.start(), log);
          Runtime.getRuntime().addShutdownHook(new Thread(peer::close));
          return peer;
        });
  }

  public Peer awaitPort(int port) {
    return await(() -> Fixtures.isListening(port));
  }

  public Peer awaitOutput(String text) {
    return await(() -> output().contains(text));
  }

  private Peer await(BooleanSupplier ready) {
    Eventually.within(START_LIMIT).until(() -> !process.isAlive() || ready.getAsBoolean());
    assertThat(process.isAlive() || ready.getAsBoolean())
        .as(() -> "The program ended early:\n" + output())
        .isTrue();
    return this;
  }

  /** Waits for the program to end by itself, and gives its exit status. */
  public int awaitExit() {
    return Unchecked.get(process::waitFor);
  }

  /** Waits for the program, which must succeed, and gives what it printed. */
  public String awaitSuccess() {
    assertThat(awaitExit()).as(this::output).isZero();
    return output();
  }

  /** All that it has printed, on both streams. */
  public String output() {
    return Unchecked.get(() -> new String(Files.readAllBytes(log), UTF_8));
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  /** As kill -9: its own children live on. */
  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  /** Sends SIGTERM, and kills it if that does not help. */
  @Override
  public void close() {
    process.destroy();
    if (!Unchecked.get(() -> process.waitFor(END_LIMIT_MINUTES, MINUTES))) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      kill();
    }
  }
}
