package io.millrace.opcua;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.connector.kit.Loopback;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** The adapter on the real plumbing, against Milo's server. */
abstract class OnMilo {
  static MiloServer server;
  static int port;
  final DeviceKit kit = new DeviceKit(new OpcUa());

  @BeforeAll
  static void startServer() throws Exception {
    port = Loopback.freePort();
    server = new MiloServer(port, Map.of("Temp", 21.3f, "Name", "Ofen ü"));
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @AfterEach
  void disconnect() {
    kit.close();
  }

  static ObjectNode plain(int port) {
    return Json.object()
        .put("endpointUrl", "opc.tcp://127.0.0.1:" + port)
        .put("securityPolicy", "none")
        .put("timeoutMs", 30_000);
  }

  void connect(ObjectNode config) {
    kit.save(
        "ua",
        Json.write(Json.object().put("type", "opcua").put("writable", true).set("config", config)));
  }

  JsonNode run(String function, String params) {
    return kit.function("ua", "f", "opcua." + function, params.replace('\'', '"')).call("ua", "f");
  }

  NodeFailure failure(String function, String params) {
    return catchThrowableOfType(NodeFailure.class, () -> run(function, params));
  }
}
