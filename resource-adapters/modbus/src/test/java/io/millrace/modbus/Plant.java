package io.millrace.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.connector.run.Connections;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.TestJson;
import io.millrace.core.node.Node;

/** A connection `plc` on the real plumbing. JSON may use single quotes and bare names. */
final class Plant implements AutoCloseable {
  final DeviceKit kit = new DeviceKit(new Modbus());

  Plant(String config) {
    connect("plc", config);
  }

  void connect(String id, String config) {
    kit.save(
        id,
        TestJson.json("{name: 'Oven', type: 'modbus', writable: true, config: " + config + "}")
            .toString());
  }

  Plant function(String id, String type, String params) {
    kit.function("plc", id, "modbus." + type, TestJson.json(params).toString());
    return this;
  }

  JsonNode run(String type, String params) {
    return function("f", type, params).kit.call("plc", "f");
  }

  JsonNode read(String params) {
    return run("read.holdingRegisters", params);
  }

  NodeKit node(Node<?> node, String data) {
    return NodeKit.of(node)
        .service(Connections.class, kit.connections())
        .config(data)
        .with("connectionId", "plc");
  }

  static NodeFailure assertFails(ErrorCode code, String messagePart, Runnable call) {
    NodeFailure failure =
        org.assertj.core.api.Assertions.catchThrowableOfType(NodeFailure.class, call::run);
    assertThat(failure).isNotNull().hasMessageContaining(messagePart);
    assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
    return failure;
  }

  @Override
  public void close() {
    kit.close();
  }
}
