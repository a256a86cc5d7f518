package io.millrace.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.mqtt.sparkplug.SparkplugB;
import io.millrace.nodes.mqtt.EdgeStore;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A fresh broker and adapter for each test. */
abstract class BrokerTest {
  final MemoryEdgeStore store = new MemoryEdgeStore();
  final DeviceKit kit = new DeviceKit(new Mqtt(), new SparkplugB()).service(EdgeStore.class, store);
  @TempDir Path folder;
  Mosquitto broker;

  @BeforeEach
  void startBroker() throws Exception {
    broker = new Mosquitto(folder, moreSettings());
  }

  @AfterEach
  void stopBroker() {
    kit.connections().close();
    kit.close();
    broker.close();
  }

  String moreSettings() throws Exception {
    return "";
  }

  /** JSON with single quotes. */
  static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }

  void save(String id, String type, int port, String config) {
    ObjectNode document = Json.object().put("name", id).put("type", type).put("writable", true);
    document
        .putObject("config")
        .put("host", "127.0.0.1")
        .put("port", port)
        .setAll((ObjectNode) json(config));
    kit.save(id, document.toString())
        .function(id, "send", type.equals("mqtt") ? "mqtt.publish" : "sparkplugb.ddata", "{}");
  }

  JsonNode send(String id, String params) {
    return kit.call(id, "send", json(params).toString());
  }

  static void assertFails(ThrowingCallable call, ErrorCode code, String text) {
    assertThatThrownBy(call)
        .hasMessageContaining(text)
        .isInstanceOfSatisfying(
            NodeFailure.class, failure -> assertThat(failure.code()).isEqualTo(code));
  }
}
