package io.millrace.launcher.process;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Keeps a service running: when it dies it is started again, later each time that it dies soon. */
public final class Supervisor implements AutoCloseable {
  private static final Duration FIRST_DELAY = Duration.ofMillis(500);
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(30);
  private static final Duration STABLE_AFTER = Duration.ofSeconds(30);
  private static final long HOLD_POLL_MILLIS = 200;

  private final Service service;
  private final Path holdFile;
  private final PrintStream out;
  private final Thread watcher;
  private Duration delay = FIRST_DELAY;

  private Supervisor(Service service, Process first, Path holdFile, PrintStream out) {
    this.service = service;
    this.holdFile = holdFile;
    this.out = out;
    this.watcher = new Thread(() -> watch(first), "supervisor-" + service.name());
  }

  /** Starts the service. A failure of this first start is the caller's, and is not retried. */
  public static Supervisor start(Service service, Path holdFile, PrintStream out)
      throws IOException, InterruptedException {
    Files.deleteIfExists(holdFile);
    Process first = null;
    try {
      first = service.start();
    } finally {
      if (first == null) {
        Thread.interrupted();
        service.stop();
      }
    }
    Supervisor supervisor = new Supervisor(service, first, holdFile, out);
    supervisor.watcher.start();
    return supervisor;
  }

  private void watch(Process first) {
    Process process = first;
    try {
      while (true) {
        long since = System.nanoTime();
        int status = process.waitFor();
        if (System.nanoTime() - since > STABLE_AFTER.toNanos()) {
          delay = FIRST_DELAY;
        }
        out.printf("Process %s ended with status %d; starting it again%n", service.name(), status);
        process = restart();
        out.printf("Process %s is back%n", service.name());
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private Process restart() throws InterruptedException {
    while (true) {
      Thread.sleep(delay.toMillis());
      delay = Duration.ofMillis(Math.min(2 * delay.toMillis(), LONGEST_DELAY.toMillis()));
      try {
        service.stop();
        while (Files.exists(holdFile)) {
          Thread.sleep(HOLD_POLL_MILLIS);
        }
        return service.start();
      } catch (IOException | LaunchException e) {
        out.printf("Process %s did not start, trying again: %s%n", service.name(), e.getMessage());
      }
    }
  }

  @Override
  public void close() throws IOException {
    // The request to stop arrives as an interrupt, which must not cut the stopping itself short.
    Thread.interrupted();
    try {
      watcher.interrupt();
      watcher.join();
      service.stop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while stopping " + service.name(), e);
    }
  }
}
