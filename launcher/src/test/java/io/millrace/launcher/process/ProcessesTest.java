package io.millrace.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessesTest {
  @Test
  void aPidFileEndsItsProcessButNoYoungerOneOfThatNumber(@TempDir Path run) throws Exception {
    Path pidFile = run.resolve("server.pid");
    Process process = Processes.start(new ProcessBuilder("sleep", "600"), pidFile);
    try {
      Instant started = process.info().startInstant().orElseThrow();
      Files.setLastModifiedTime(pidFile, FileTime.from(started.minusSeconds(60)));
      Processes.endRecorded(pidFile);
      assertThat(process.toHandle().isAlive()).isTrue();

      Files.setLastModifiedTime(pidFile, FileTime.from(started.plusSeconds(60)));
      Processes.endRecorded(pidFile);
      assertThat(process.toHandle().isAlive()).isFalse();
    } finally {
      process.destroyForcibly();
    }
  }
}
