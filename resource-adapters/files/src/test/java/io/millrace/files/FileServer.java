package io.millrace.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.millrace.connector.kit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Samba or OpenSSH, started by its script. */
final class FileServer implements AutoCloseable {
  final int port = Loopback.freePort();
  private final List<String> command = new ArrayList<>();
  private final Path log;
  private Process process;

  FileServer(String script, Path folder, String... settings) throws IOException {
    log = folder.resolve("server.log");
    command.addAll(List.of("../../system-tests/peers/" + script, folder.toString(), "" + port));
    command.addAll(List.of(settings));
    start();
  }

  void start() throws IOException {
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .atMost(Duration.ofSeconds(90))
        .until(
            () -> {
              assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
              try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
              } catch (IOException notYet) {
                return false;
              }
            });
  }

  @Override
  public void close() {
    List<ProcessHandle> sessions = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    sessions.forEach(ProcessHandle::destroyForcibly);
  }
}
