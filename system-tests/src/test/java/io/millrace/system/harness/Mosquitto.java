package io.millrace.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Debian's Mosquitto on loopback, with a subscriber to all topics that decodes Sparkplug B. */
public final class Mosquitto implements AutoCloseable {
  private static final String MARK = "observer/mark";

  private final int port = Fixtures.freePort();
  private final Path settings;
  private final Peer observer;
  private Peer broker;

  /** Returns once the subscriber listens. */
  public Mosquitto() {
    settings =
        Unchecked.get(
            () ->
                Files.writeString(
                    Files.createDirectories(Project.LOGS).resolve("mosquitto-" + port + ".conf"),
                    "listener %d %s\nallow_anonymous true\nlog_type all\n"
                        .formatted(port, Fixtures.LOOPBACK)));
    broker = launch();
    observer = Peer.start("node", "system-tests/peers/mqtt-observer.cjs", String.valueOf(port));
    awaitObserver();
  }

  public int port() {
    return port;
  }

  /** What the broker has logged since it last started. */
  public String log() {
    return broker.output();
  }

  /** Each message so far whose topic contains this text, as {@code {topic, qos, payload}}. */
  public List<JsonNode> messages(String inTopic) {
    String output = observer.output();
    return output
        .substring(0, output.lastIndexOf('\n') + 1)
        .lines()
        .map(Fixtures::json)
        .filter(message -> message.path("topic").asText().contains(inTopic))
        .toList();
  }

  /** Waits until there are at least this many. */
  public List<JsonNode> await(String inTopic, int count) {
    return Eventually.eventually(() -> messages(inTopic), found -> found.size() >= count);
  }

  /** Publishes with QoS 1. */
  public void publish(String topic, String text) {
    Peer sender =
        Peer.start(
            "mosquitto_pub",
            "-h",
            Fixtures.LOOPBACK,
            "-p",
            String.valueOf(port),
            "-q",
            "1",
            "-t",
            topic,
            "-m",
            text);
    assertThat(sender.awaitExit()).as(sender::output).isZero();
  }

  public void stop() {
    broker.close();
  }

  /** Starts it again on the same port, and returns once the subscriber is back. */
  public void start() {
    broker = launch();
    awaitObserver();
  }

  @Override
  public void close() {
    observer.close();
    broker.close();
  }

  private Peer launch() {
    return Peer.start("/usr/sbin/mosquitto", "-c", settings.toString()).awaitPort(port);
  }

  private void awaitObserver() {
    Eventually.eventually(() -> assertThat(log()).contains("Sending SUBACK"));
    String mark = Fixtures.unique(MARK);
    Eventually.eventually(
        () -> {
          publish(mark, "here");
          assertThat(messages(mark)).isNotEmpty();
        });
  }
}
