package io.millrace.s7;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.connector.kit.Loopback;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The Snap7 server in a child process. Its memory is reached past our own code. */
final class Snap7 implements AutoCloseable {
  final int port = Loopback.freePort();
  private final Process process;
  private final BufferedReader answers;
  private final PrintStream commands;

  Snap7(int pduSize) throws IOException {
    process =
        new ProcessBuilder(
                "node", "../../system-tests/peers/snap7-server.js", "" + port, "" + pduSize)
            .redirectErrorStream(true)
            .start();
    answers = process.inputReader(StandardCharsets.UTF_8);
    commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
    assertThat(answers.readLine())
        .as("Snap7, which `./millrace test peers` installs")
        .isEqualTo("ready");
  }

  String get(String region, int start, int size) {
    return ask("get %s %d %d".formatted(region, start, size));
  }

  void set(String region, int start, String hex) {
    assertThat(ask("set %s %d %s".formatted(region, start, hex))).isEqualTo("ok");
  }

  private String ask(String command) {
    commands.println(command);
    try {
      return answers.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
