package io.millrace.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisorTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir Path folder;

  @Test
  void triesAgainUntilADeadProcessIsBackAndEndsItOnClose() throws Exception {
    Sleeper service = new Sleeper(Set.of(1));
    try (Supervisor supervisor = supervise(service)) {
      service.started.get(0).destroyForcibly();
      await().atMost(PATIENCE).until(() -> service.started.size() == 3);
    }
    assertThat(service.started).noneMatch(Process::isAlive);
  }

  @Test
  void waitsWhileTheHoldFileExists() throws Exception {
    Sleeper service = new Sleeper(Set.of());
    try (Supervisor supervisor = supervise(service)) {
      Files.createFile(folder.resolve("hold"));
      service.started.get(0).destroyForcibly();
      await()
          .during(Duration.ofSeconds(2))
          .atMost(PATIENCE)
          .until(() -> service.started.size() == 1);
      Files.delete(folder.resolve("hold"));
      await().atMost(PATIENCE).until(() -> service.started.size() == 2);
    }
  }

  @Test
  void leavesNothingRunningWhenTheFirstStartFails() {
    Sleeper service = new Sleeper(Set.of(0));
    assertThatThrownBy(() -> supervise(service)).hasMessage("not ready");
    assertThat(service.started).singleElement().matches(process -> !process.isAlive());
  }

  private Supervisor supervise(Service service) throws IOException, InterruptedException {
    PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    return Supervisor.start(service, folder.resolve("hold"), silent);
  }

  private static final class Sleeper implements Service {
    final List<Process> started = new CopyOnWriteArrayList<>();
    private final Set<Integer> failingStarts;

    Sleeper(Set<Integer> failingStarts) {
      this.failingStarts = failingStarts;
    }

    @Override
    public String name() {
      return "sleeper";
    }

    @Override
    public Process start() throws IOException {
      boolean fails = failingStarts.contains(started.size());
      Process process = new ProcessBuilder("sleep", "300").start();
      started.add(process);
      if (fails) {
        throw new LaunchException("not ready");
      }
      return process;
    }

    @Override
    public void stop() throws InterruptedException {
      for (Process process : started) {
        process.destroyForcibly().waitFor();
      }
    }
  }
}
