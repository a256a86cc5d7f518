package io.millrace.nodes.code;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Gives each job a PHP process of its own. From the first job on, two wait ready. A waiting process
 * ends when its input does, and so cannot outlive the server.
 */
public final class PhpProcesses implements PhpRuntime, AutoCloseable {
  private static final int KEPT_READY = 2;
  private static final int SECONDS_TO_EXIT = 2;

  /** In the order in which they are run. The last one waits for the job. */
  private static final List<String> SOURCES =
      List.of(
          "Server", "ExecutionContext", "Http", "Libraries", "Model", "ModelQuery", "Code", "Job");

  private final PhpSettings settings;
  private final Semaphore slots;
  private final byte[] sources = readSources();
  private final Set<Process> alive = ConcurrentHashMap.newKeySet();

  /** One lasting thread starts them all: a sandbox dies with the thread that started it. */
  private final ScheduledExecutorService starter =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "millrace-php");
            thread.setDaemon(true);
            return thread;
          });

  // These two belong to the starter's thread.
  private final Deque<Process> ready = new ArrayDeque<>();
  private @Nullable List<String> command;

  public PhpProcesses(PhpSettings settings) {
    this.settings = settings;
    this.slots = new Semaphore(settings.processes(), true);
  }

  @Override
  public PhpProcess take(Duration longestWait) {
    try {
      if (!slots.tryAcquire(longestWait.toMillis(), TimeUnit.MILLISECONDS)) {
        throw noneFree();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw noneFree();
    }
    try {
      // Not interruptible, so that no process is started for a node that has stopped waiting.
      Process process = CompletableFuture.supplyAsync(this::next, starter).join();
      return new PhpProcess(process, () -> retire(process));
    } catch (RuntimeException failed) {
      slots.release();
      throw failed.getCause() instanceof NodeFailure failure ? failure : failed;
    }
  }

  @Override
  public void close() {
    starter.shutdownNow();
    alive.forEach(PhpProcess::kill);
  }

  private Process next() {
    ready.removeIf(process -> !process.isAlive());
    Process process = ready.isEmpty() ? start() : ready.remove();
    starter.execute(this::refill);
    return process;
  }

  private void refill() {
    if (ready.size() < KEPT_READY) {
      ready.add(start());
      starter.execute(this::refill);
    }
  }

  private Process start() {
    if (command == null) {
      command = PhpCommand.of(settings);
    }
    try {
      Process process = PhpCommand.isolated(command).start();
      alive.removeIf(other -> !other.isAlive());
      alive.add(process);
      process.getOutputStream().write(sources);
      process.getOutputStream().flush();
      if (starter.isShutdown()) {
        PhpProcess.kill(process);
      }
      return process;
    } catch (IOException failed) {
      // PHP may have been removed or upgraded since it was found.
      command = null;
      throw new NodeFailure(
              ErrorCode.EXECUTION_ERROR, "PHP could not be started: " + failed.getMessage())
          .certain();
    }
  }

  /** A process that has answered ends by itself, unless a destructor keeps it busy. */
  private void retire(Process process) {
    slots.release();
    if (!starter.isShutdown()) {
      Future<?> unused =
          starter.schedule(() -> PhpProcess.kill(process), SECONDS_TO_EXIT, TimeUnit.SECONDS);
    }
  }

  private NodeFailure noneFree() {
    return new NodeFailure(
            ErrorCode.NODE_TIMEOUT,
            "All %d PHP processes were busy (millrace.php.processes)"
                .formatted(settings.processes()))
        .certain();
  }

  private static byte[] readSources() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String name : SOURCES) {
      try (InputStream source = PhpProcesses.class.getResourceAsStream(name + ".php")) {
        Objects.requireNonNull(source, name).transferTo(all);
        all.write(0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all.toByteArray();
  }
}
