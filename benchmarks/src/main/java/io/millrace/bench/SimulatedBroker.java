package io.millrace.bench;

import io.millrace.core.json.Json;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Mosquitto on loopback, with one workflow that publishes to it and one that hears that. */
final class SimulatedBroker implements AutoCloseable {
  private static final String CONNECTION =
      """
      {"type": "mqtt", "writable": true, "config": {"host": "127.0.0.1", "port": %d},
       "functions": [{"id": "send", "type": "mqtt.publish", "params": {"topic": "bench", "qos": 1}}]}""";
  private static final String PUBLISHER =
      """
      {"title": "Benchmark: publish",
       "nodes": [{"id": "tick", "type": "schedule_trigger", "data":
                   {"scheduleType": "interval", "interval": 100, "intervalUnit": "milliseconds"}},
                 {"id": "send", "type": "mqtt.publish", "data":
                   {"connectionId": "%s", "functionId": "send", "params": {"payload": "{{ $input }}"}}}],
       "edges": [{"source": "tick", "target": "send"}]}""";
  private static final String SUBSCRIBER =
      """
      {"title": "Benchmark: subscribe",
       "nodes": [{"id": "hear", "type": "mqtt_trigger", "data": {"connectionId": "%s", "topic": "bench"}},
                 {"id": "count", "type": "js_code", "data": {"code": "return Object.keys($input).length"}}],
       "edges": [{"source": "hear", "target": "count"}]}""";

  private final RunningServer server;
  private final int port = Host.freePort();
  private final String connection = "benchmark-" + port;
  private final long publisher;
  private final long subscriber;
  private @Nullable Process mosquitto;

  SimulatedBroker(RunningServer server) throws IOException {
    this.server = server;
    switchOn();
    server.call("PUT", "/connections/" + connection, Json.parse(CONNECTION.formatted(port)));
    subscriber = server.activate(Json.parse(SUBSCRIBER.formatted(connection)));
    publisher = server.activate(Json.parse(PUBLISHER.formatted(connection)));
  }

  long subscriber() {
    return subscriber;
  }

  /** Without a configuration file, Mosquitto listens on loopback alone. */
  void switchOn() throws IOException {
    mosquitto =
        new ProcessBuilder("mosquitto", "-p", Integer.toString(port))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  void switchOff() {
    if (mosquitto != null) {
      mosquitto.destroyForcibly().onExit().join();
      mosquitto = null;
    }
  }

  @Override
  public void close() {
    try {
      server.call("DELETE", "/workflows/" + publisher, null);
      server.call("DELETE", "/workflows/" + subscriber, null);
      server.call("DELETE", "/connections/" + connection, null);
    } finally {
      switchOff();
    }
  }
}
