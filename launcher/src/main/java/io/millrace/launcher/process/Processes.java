package io.millrace.launcher.process;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Starts, finds and ends child processes. */
public final class Processes {
  private static final long POLL_MILLIS = 100;
  private static final Duration KILL_LIMIT = Duration.ofSeconds(30);
  private static final long LARGEST_LOG_BYTES = 10_000_000;

  private Processes() {}

  /** A condition that may take I/O to check. */
  public interface Check {
    boolean holds() throws IOException, InterruptedException;
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /**
   * Prepares a command that appends its output to a log. It runs in a session of its own, so Ctrl-C
   * reaches only the launcher, which stops things in the right order. It inherits no setting of
   * Millrace, since those hold passwords.
   */
  public static ProcessBuilder detached(List<String> command, Path log) throws IOException {
    if (log.toFile().length() > LARGEST_LOG_BYTES) {
      Path previous = log.resolveSibling(log.getFileName() + ".1");
      Files.deleteIfExists(previous);
      Files.move(log, previous);
    }
    List<String> line = new ArrayList<>(command);
    if (isOnPath("setsid")) {
      line.add(0, "setsid");
    }
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("MILLRACE_"));
    return builder;
  }

  public static Process start(ProcessBuilder builder, Path pidFile) throws IOException {
    Process process = builder.start();
    process.getOutputStream().close();
    PrivateFiles.write(pidFile, Long.toString(process.pid()));
    return process;
  }

  /** Runs a command to its end and gives its exit status. */
  public static int run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      return process.waitFor();
    } finally {
      process.destroyForcibly();
    }
  }

  /**
   * Finds processes by what they run. A pid file would not do: after a crash or a reboot its number
   * may belong to a stranger.
   */
  public static List<ProcessHandle> find(Predicate<ProcessHandle.Info> ours) {
    return ProcessHandle.allProcesses().filter(process -> ours.test(process.info())).toList();
  }

  /** Kills the process of a pid file, unless its number has since passed to a younger one. */
  public static void endRecorded(Path pidFile) throws IOException, InterruptedException {
    Optional<ProcessHandle> recorded =
        PrivateFiles.read(pidFile)
            .filter(pid -> pid.matches("\\d{1,18}"))
            .map(Long::valueOf)
            .flatMap(ProcessHandle::of);
    if (recorded.isPresent()) {
      ProcessHandle process = recorded.get();
      Instant written = Files.getLastModifiedTime(pidFile).toInstant();
      if (process.info().startInstant().filter(started -> !started.isAfter(written)).isPresent()) {
        process.destroyForcibly();
        await(KILL_LIMIT, () -> !process.isAlive());
      }
    }
  }

  /** Waits for processes that were asked to end, and kills those that outstay the limit. */
  public static void awaitEnd(Predicate<ProcessHandle.Info> ours, Duration limit)
      throws IOException, InterruptedException {
    if (!await(limit, () -> find(ours).isEmpty())) {
      find(ours).forEach(ProcessHandle::destroyForcibly);
      if (!await(KILL_LIMIT, () -> find(ours).isEmpty())) {
        throw new LaunchException("cannot end the processes " + find(ours) + ".");
      }
    }
  }

  /** Tells whether the condition came to hold within the limit. */
  public static boolean await(Duration limit, Check check)
      throws IOException, InterruptedException {
    long since = System.nanoTime();
    while (!check.holds()) {
      if (System.nanoTime() - since > limit.toNanos()) {
        return false;
      }
      Thread.sleep(POLL_MILLIS);
    }
    return true;
  }

  private static boolean isOnPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(folder -> new File(folder, program).canExecute());
  }
}
