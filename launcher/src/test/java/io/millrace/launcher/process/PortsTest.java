package io.millrace.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortsTest {
  @TempDir Path folder;

  @Test
  void keepsAPortFromStartToStart() throws IOException {
    int port = reserve(8080);
    assertThat(reserve(8080)).isEqualTo(port);
  }

  @Test
  void givesUpAPortThatAnotherProgramTook() throws IOException {
    try (ServerSocket other =
        new ServerSocket(reserve(8080), 1, InetAddress.getLoopbackAddress())) {
      assertThat(reserve(8080)).isNotEqualTo(other.getLocalPort());
    }
  }

  @Test
  void givesUpAPortThatIsNowTheHttpPort() throws IOException {
    int port = reserve(8080);
    assertThat(reserve(port)).isNotEqualTo(port);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jms=", "jms=many", "jms=99999", "jms=0"})
  void replacesAValueThatIsNoPort(String line) throws IOException {
    Files.writeString(folder.resolve("ports"), line);
    assertThat(reserve(8080)).isBetween(20_000, 32_000);
  }

  private int reserve(int httpPort) throws IOException {
    return new Ports(folder.resolve("ports"), httpPort).reserve("jms");
  }
}
