package io.millrace.bench.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.bench.RunningServer;
import io.millrace.core.json.Json;
import java.util.Map;

/** A connection to a device on loopback, and a workflow that reads all of its functions. */
public final class DeviceReader implements AutoCloseable {
  private static final String WORKFLOW =
      """
      {"title": "Benchmark: Modbus",
       "nodes": [{"id": "start", %s},
                 {"id": "read", "type": "modbus.readGroup", "data":
                   {"connectionId": "%s", "readAll": true, "executionMode": "%s", "continueOnError": false}}],
       "edges": [{"source": "start", "target": "read"}]}""";
  private static final String SCHEDULE =
      """
      "type": "schedule_trigger", "data": {"scheduleType": "interval", "interval": %d, "intervalUnit": "%s"}""";

  private final RunningServer server;
  private final String connection;
  private final long workflow;

  /** The trigger is a node's type and data, as JSON members. */
  private DeviceReader(RunningServer server, JsonNode profile, String trigger, String mode) {
    this.server = server;
    connection = "benchmark-" + profile.at("/config/port");
    server.call("PUT", "/connections/" + connection, profile);
    workflow = server.activate(Json.parse(WORKFLOW.formatted(trigger, connection, mode)));
  }

  /** With one function for each of so many adjacent registers. */
  static DeviceReader manual(RunningServer server, int port, int points, String mode) {
    return new DeviceReader(server, profile(port, points, 1), "\"type\": \"manual_trigger\"", mode);
  }

  /** Reads 200 registers on a schedule. */
  public static DeviceReader polling(RunningServer server, int port, int everyMillis) {
    // A schedule takes milliseconds only below a second.
    String schedule =
        everyMillis % 1000 == 0
            ? SCHEDULE.formatted(everyMillis / 1000, "seconds")
            : SCHEDULE.formatted(everyMillis, "milliseconds");
    return new DeviceReader(server, profile(port, 1, 200), schedule, "parallel");
  }

  public long workflow() {
    return workflow;
  }

  /** Runs the workflow, checks each value, and gives the milliseconds that its Read Group took. */
  long readGroupMillis() {
    JsonNode run = server.call("POST", "/workflows/%d/run?wait=true".formatted(workflow), null);
    ObjectNode output = Json.shallowCopy(run.path("output"));
    JsonNode meta = output.remove("_meta");
    if (meta == null || !output.propertyStream().allMatch(DeviceReader::isRight)) {
      throw new IllegalStateException("The group gave wrong values: " + run.path("error_message"));
    }
    return meta.path("totalDuration").asLong();
  }

  private static boolean isRight(Map.Entry<String, JsonNode> point) {
    int address = point.getValue().at("/value/0").asInt() - SimulatedDevice.FIRST_VALUE;
    return point.getKey().equals("r" + address);
  }

  private static JsonNode profile(int port, int functions, int registersEach) {
    ObjectNode document = Json.object().put("type", "modbus");
    document.putObject("config").put("host", "127.0.0.1").put("port", port);
    ArrayNode list = document.putArray("functions");
    for (int address = 0; address < functions * registersEach; address += registersEach) {
      ObjectNode function =
          list.addObject().put("id", "r" + address).put("type", "modbus.read.inputRegisters");
      function.putObject("params").put("address", address).put("quantity", registersEach);
    }
    return document;
  }

  @Override
  public void close() {
    server.call("DELETE", "/workflows/" + workflow, null);
    server.call("DELETE", "/connections/" + connection, null);
  }
}
