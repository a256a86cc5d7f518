package io.millrace.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.millrace.launcher.api.ApiClient;
import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The commands against a server under a context root, whose replies the test chooses. */
class ClientCommandsTest {
  private static final String HOSTILE = "a\\u001b[2J\\u009b1m\\u202e\\r\\n9 forged";

  private final Map<String, String> replies = new ConcurrentHashMap<>();
  private final Map<String, String> bodies = new ConcurrentHashMap<>();
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/plant/mill/api/v1/",
        exchange -> {
          String path = exchange.getRequestURI().getPath().replace("/plant/mill/api/v1", "");
          bodies.put(path, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          String[] reply = replies.get(path).split(" ", 2);
          byte[] body = reply[1].replace('\'', '"').getBytes(UTF_8);
          exchange.sendResponseHeaders(Integer.parseInt(reply[0]), body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @ParameterizedTest
  @CsvSource({"success, false, 0", "failed, false, 3", "cancelled, false, 3", "failed, true, 4"})
  void aLongRunIsAwaitedAndItsEndIsTheExitCode(String status, boolean awaits, int exitCode) {
    answer("/workflows/7/run", "202 {'id': 12}");
    answer(
        "/executions/12",
        "200 {'id': 12, 'status': '%s', 'awaits_decision': %s, 'output': 1.10}"
            .formatted(status, awaits));

    assertThat(run("run", "7")).isEqualTo(exitCode);
    assertThat(out.toString()).isEqualTo(exitCode == 0 ? "1.10\n" : "");
  }

  @ParameterizedTest
  @CsvSource({"failuresOnly, 0", "failures_only, 0", "failures, 0", "full, 1"})
  void aRunThatVanishesSucceededOnlyWhereSuccessesAreNotKept(String history, int exitCode) {
    answer("/workflows/7/run", "202 {'id': 12}");
    answer("/executions/12", "404 {'detail': 'There is no execution'}");
    answer("/workflows/7", "200 {'metadata': {'history': '%s'}}".formatted(history));

    assertThat(run("run", "7")).isEqualTo(exitCode);
  }

  @Test
  void cleanupTakesATitleAsTheOtherCommandsDo() {
    answer("/workflows", "200 {'items': [{'id': 1, 'title': 'Kiln'}, {'id': 5, 'title': 'Oven'}]}");
    answer("/executions/cleanup", "200 {'deleted': 2}");

    assertThat(run("cleanup", "--workflow", "Oven")).isZero();
    assertThat(bodies.get("/executions/cleanup")).isEqualToIgnoringWhitespace("{\"workflow\": 5}");
  }

  @Test
  void aTitleThatSeveralHaveRunsNone() {
    answer("/workflows", "200 {'items': [{'id': 1, 'title': 'Oven'}, {'id': 5, 'title': 'Oven'}]}");

    assertThat(run("run", "Oven")).isEqualTo(1);
    assertThat(err.toString()).contains("[1, 5]");
  }

  @Test
  void theServersTextCannotSteerTheTerminalOrForgeARow() {
    answer("/workflows", "200 {'items': [{'id': 1, 'title': '%s'}]}".formatted(HOSTILE));
    answer("/executions", "500 {'detail': '%s'}".formatted(HOSTILE));

    assertThat(run("workflows")).isZero();
    assertThat(run("executions")).isEqualTo(1);

    assertThat(out.toString().lines()).hasSize(2);
    assertThat(List.of(out.toString(), err.toString()))
        .allSatisfy(
            text ->
                assertThat(text).contains("a\\u001b[2J\\u009b1m\\u202e").matches("[ -~\\r\\n]*"));
  }

  @Test
  void jsonStaysTheSameValueWhenItsControlsAreEscaped() throws IOException {
    answer("/executions/3", "200 {'output': '%s'}".formatted(HOSTILE));

    assertThat(run("executions", "3")).isZero();

    assertThat(out.toString()).matches("[ -~\\n]*");
    assertThat(ApiClient.JSON.readTree(out.toString()).get("output"))
        .isEqualTo(ApiClient.JSON.readTree('"' + HOSTILE + '"'));
  }

  @Test
  void aServerCannotHaveAnExportWrittenOutsideItsFolder(@TempDir Path place) {
    answer("/definitions", "200 {'files': {'workflows/../../x.json': {}}}");

    assertThat(run("export", "--folder", place.resolve("plant").toString())).isEqualTo(1);
    assertThat(place).isEmptyDirectory();
  }

  private void answer(String path, String statusAndBody) {
    replies.put(path, statusAndBody);
  }

  private int run(String... arguments) {
    String url =
        "http://127.0.0.1:%d/plant/mill/#/workflows".formatted(server.getAddress().getPort());
    CommandLine command = Millrace.commandLine(out, err);
    ServerOptions options =
        (ServerOptions) command.getSubcommands().get(arguments[0]).getMixins().get("server");
    options.environment = Map.of("MILLRACE_TOKEN", "t0ken");
    return command.execute(
        Stream.concat(Stream.of(arguments), Stream.of("--url", url)).toArray(String[]::new));
  }
}
