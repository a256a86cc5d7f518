package io.millrace.nodes.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.nodes.code.PhpSettings.Sandbox;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PhpProcessesTest {
  @TempDir Path folder;

  private PhpProcesses php;

  @AfterEach
  void stop() {
    php.close();
  }

  private NodeKit kit(String command, Path libraries, Sandbox sandbox) {
    php = new PhpProcesses(new PhpSettings(command, libraries.toString(), sandbox, 64, 1));
    return NodeKit.of(new PhpCode()).service(PhpRuntime.class, php);
  }

  /** Each test has a folder of its own, which stands in the command line of its processes. */
  private NodeKit kit(Sandbox sandbox) throws IOException {
    return kit("php", Files.createDirectory(folder.resolve("libraries")), sandbox);
  }

  private long processes() {
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().commandLine().orElse("").contains(folder.toString()))
        .count();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
      Thread.sleep(100);
    }
    assertThat(condition.getAsBoolean()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "OFF"})
  void theCodeGetsNoneOfTheServersEnvironmentFilesOrNetwork(Sandbox sandbox) throws IOException {
    Path file = Files.writeString(folder.resolve("key"), "secret");
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      kit(sandbox)
          .with(
              "code",
              """
              return [array_diff_key(getenv(), ['PWD' => 1]), @file_get_contents($input['file']),
                  @file_put_contents("{$input['file']}.new", 'x'), @fopen($input['url'], 'r'),
                  array_filter(['exec', 'proc_open', 'fsockopen', 'ini_set'], 'function_exists')];""")
          .run(
              Map.of("file", file.toString(), "url", "http://127.0.0.1:" + listener.getLocalPort()))
          .assertOutput("[[], false, false, false, []]");
    }
  }

  @Test
  void underBubblewrapTheProcessIsAloneInItsNamespace() throws IOException {
    NodeResult result = kit(Sandbox.REQUIRED).with("code", "return getmypid();").run();
    assumeTrue(
        !result.flow().execution().toString().contains("may not create namespaces"),
        "bubblewrap does not work on this machine");
    result.assertOutput("1");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "OFF"})
  void anEndlessLoopEndsAtTheTimeoutAndFreesItsPlace(Sandbox sandbox) throws IOException {
    NodeKit kit = kit(sandbox);
    kit.config("{code: 'for (;;);', settings: {timeoutSeconds: 1}}")
        .run()
        .assertFailed(ErrorCode.NODE_TIMEOUT);
    kit.config("{code: 'return 1;'}").run().assertOutput("1");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "OFF"})
  void noProcessOutlivesTheApplication(Sandbox sandbox) throws Exception {
    kit(sandbox)
        .with("code", "register_shutdown_function(function () { for (;;) sleep(1); }); return 1;")
        .run()
        .assertOutput("1");
    assertThat(processes()).isPositive();
    php.close();
    await(() -> processes() == 0);
  }

  @Test
  void noMoreProcessesWorkThanAreAllowed() throws IOException {
    kit(Sandbox.OFF);
    try (PhpProcess unused = php.take(Duration.ofSeconds(1))) {
      assertThatThrownBy(() -> php.take(Duration.ofMillis(10)))
          .hasMessageContaining("millrace.php.processes");
    }
  }

  @Test
  void withoutPhpAWorkflowSavesAndItsRunSaysWhatToInstall() {
    NodeKit kit = kit(folder.resolve("php").toString(), folder, Sandbox.AUTO);
    kit.assertValid();
    kit.run().assertFailed(ErrorCode.CONFIG_ERROR, "PHP is not installed", "php-cli");
  }

  @Test
  void withoutIlluminateTheRunSaysWhatToInstall() throws IOException {
    kit(Sandbox.OFF)
        .with("code", "return Str::slug('a');")
        .run()
        .assertFailed(ErrorCode.PHP_CODE_EXCEPTION, "php-illuminate-support");
  }
}
