package io.millrace.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.Loopback;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * Debian's Mosquitto on loopback, with a subscriber that decodes Sparkplug B with npm's library.
 */
final class Mosquitto implements AutoCloseable {
  static final Path PEERS = Path.of("../../system-tests/peers").toAbsolutePath();

  final int port = Loopback.freePort();
  private final Path folder;
  private final Process observer;
  private Process broker;

  /** {@code more} may add listeners. The first is open to all. */
  Mosquitto(Path folder, String more) throws IOException {
    this.folder = folder;
    Files.writeString(
        folder.resolve("broker.conf"),
        "per_listener_settings true\nuser %s\nlog_type all\nlistener %d 127.0.0.1\nallow_anonymous true\n%s\n"
            .formatted(System.getProperty("user.name"), port, more));
    broker = launch();
    observer =
        new ProcessBuilder("node", PEERS + "/mqtt-observer.cjs", "" + port)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .redirectOutput(folder.resolve("seen").toFile())
            .start();
    awaitLog("# (QoS 2)");
  }

  static ConditionFactory patiently() {
    return Awaitility.await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(25));
  }

  /** Runs a program in the broker's folder. Its words are parted by spaces. */
  static void run(Path folder, String command) throws Exception {
    Process program =
        new ProcessBuilder(command.split(" "))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(program.getInputStream().readAllBytes(), UTF_8);
    assertThat(program.waitFor()).as(output).isZero();
  }

  void publish(String topic, byte[] payload, String... flags) throws Exception {
    Files.write(folder.resolve("payload"), payload);
    run(
        folder,
        "mosquitto_pub -h 127.0.0.1 -p %d -q 1 -t %s -f payload %s"
            .formatted(port, topic, String.join(" ", flags)));
  }

  void publish(String topic, String text, String... flags) throws Exception {
    publish(topic, text.getBytes(UTF_8), flags);
  }

  /** Publishes what npm's library makes of a JavaScript object. */
  void publishSparkplug(String topic, String payload) throws Exception {
    String script =
        "process.stdout.write(require('sparkplug-payload').get('spBv1.0').encodePayload(%s))"
            .formatted(payload);
    Process encoder =
        new ProcessBuilder("node", "-e", script)
            .directory(PEERS.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    publish(topic, encoder.getInputStream().readAllBytes());
  }

  List<JsonNode> messages(String topicPattern) throws IOException {
    String seen = new String(Files.readAllBytes(folder.resolve("seen")), UTF_8);
    return seen.substring(0, seen.lastIndexOf('\n') + 1)
        .lines()
        .map(Json::parse)
        .filter(message -> message.path("topic").asText().matches(topicPattern))
        .toList();
  }

  List<JsonNode> await(String topicPattern, int count) {
    return patiently().until(() -> messages(topicPattern), found -> found.size() >= count);
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
  }

  void awaitLog(String text) {
    patiently().untilAsserted(() -> assertThat(log()).contains(text));
  }

  void stop() {
    broker.destroy();
    broker.onExit().join();
  }

  void start() throws IOException {
    broker = launch();
    awaitLog("# (QoS 2)");
  }

  @Override
  public void close() {
    observer.destroy();
    stop();
  }

  private Process launch() throws IOException {
    Process started =
        new ProcessBuilder("/usr/sbin/mosquitto", "-c", "broker.conf")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(started::destroy));
    awaitLog(" running");
    return started;
  }
}
