package io.millrace.connector.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Protocol;
import io.millrace.connector.points.PointList;
import io.millrace.connector.run.Connections;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.TestJson;
import io.millrace.core.node.Node;

/** A writable connection `plc` on the real plumbing. JSON may use single quotes and bare names. */
public final class PlcKit implements AutoCloseable {
  public final DeviceKit kit;
  private final String type;

  public PlcKit(Protocol<?, ?> protocol, String config) {
    kit = new DeviceKit(protocol);
    type = protocol.getClass().getAnnotation(ConnectionType.class).id();
    connect(config, true);
  }

  public void connect(String config, boolean writable) {
    kit.save(
        "plc",
        TestJson.json(
                "{name: 'Press', type: '%s', writable: %s, config: %s}"
                    .formatted(type, writable, config))
            .toString());
  }

  /** Saves a function, whose type is given without the connection type in front. */
  public PlcKit function(String id, String functionType, String params) {
    kit.function("plc", id, type + "." + functionType, TestJson.json(params).toString());
    return this;
  }

  public JsonNode run(String functionType, String params) {
    return function("f", functionType, params).kit.call("plc", "f");
  }

  public NodeKit node(Node<?> node, String data) {
    return NodeKit.of(node)
        .service(Connections.class, kit.connections())
        .config(data)
        .with("connectionId", "plc");
  }

  public PointList points(byte[] file) {
    return PointList.read(file, null, kit.connections().require("plc"));
  }

  public void assertRefusedOnSave(String functionType, String params, String problemPart) {
    InvalidDocumentException refused =
        catchThrowableOfType(
            InvalidDocumentException.class, () -> function("f", functionType, params));
    assertThat(refused).as(params).isNotNull();
    assertThat(refused.problems().toString()).contains(problemPart);
  }

  public static NodeFailure assertFails(ErrorCode code, String messagePart, Runnable call) {
    NodeFailure failure = catchThrowableOfType(NodeFailure.class, call::run);
    assertThat(failure).isNotNull().hasMessageContaining(messagePart);
    assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
    return failure;
  }

  @Override
  public void close() {
    kit.close();
  }
}
