package io.millrace.bench.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import io.millrace.bench.Host;
import io.millrace.bench.RunningServer;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A j2mod device on loopback whose register n holds n, with a connection to it and a workflow that
 * reads all of that connection's functions.
 */
public final class SimulatedDevice implements AutoCloseable {
  private final AtomicLong requests = new AtomicLong();
  private final RunningServer server;
  private @Nullable ModbusSlave slave;
  private final int port;
  private final String connection;
  private final long workflow;

  /** The trigger is a node's type and data, as JSON members. */
  private SimulatedDevice(
      RunningServer server, int functions, int registersEach, String trigger, String mode)
      throws IOException, ModbusException {
    this.server = server;
    port = Host.freePort();
    switchOn();
    connection = "benchmark-" + port;
    server.call("PUT", "/connections/" + connection, connectionDocument(functions, registersEach));
    String document =
        """
        {"title": "Benchmark: Modbus",
         "nodes": [{"id": "start", %s},
                   {"id": "read", "type": "modbus.readGroup", "data":
                     {"connectionId": "%s", "readAll": true, "executionMode": "%s", "continueOnError": false}}],
         "edges": [{"source": "start", "target": "read"}]}"""
            .formatted(trigger, connection, mode);
    workflow = server.call("POST", "/workflows", Json.parse(document)).get("id").asLong();
  }

  /** With one function for each of so many adjacent registers. */
  static SimulatedDevice manual(RunningServer server, int points, String mode)
      throws IOException, ModbusException {
    return new SimulatedDevice(server, points, 1, "\"type\": \"manual_trigger\"", mode);
  }

  /** With a schedule that reads 200 registers, once the workflow is activated. */
  public static SimulatedDevice polled(RunningServer server, int everyMillis)
      throws IOException, ModbusException {
    String trigger =
        """
        "type": "schedule_trigger", "data": {"scheduleType": "interval", "interval": %d, "intervalUnit": "milliseconds"}"""
            .formatted(everyMillis);
    return new SimulatedDevice(server, 1, 200, trigger, "parallel");
  }

  public void switchOn() throws ModbusException {
    slave = ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, 2, false);
    slave.addProcessImage(1, new Counting());
    slave.open();
  }

  public void switchOff() {
    if (slave != null) {
      ModbusSlaveFactory.close(slave);
      slave = null;
    }
  }

  int port() {
    return port;
  }

  public long workflow() {
    return workflow;
  }

  long requests() {
    return requests.get();
  }

  /** Runs the workflow, checks each value, and gives the milliseconds that its Read Group took. */
  long readGroupMillis() {
    JsonNode run = server.call("POST", "/workflows/%d/run?wait=true".formatted(workflow), null);
    ObjectNode output = Json.shallowCopy(run.path("output"));
    JsonNode meta = output.remove("_meta");
    if (meta == null
        || !output
            .propertyStream()
            .allMatch(point -> point.getKey().equals("r" + point.getValue().at("/value/0")))) {
      throw new IllegalStateException("The group gave wrong values: " + run.path("error_message"));
    }
    return meta.path("totalDuration").asLong();
  }

  private JsonNode connectionDocument(int functions, int registersEach) {
    ObjectNode document = Json.object().put("type", "modbus");
    document.putObject("config").put("host", "127.0.0.1").put("port", port);
    ArrayNode list = document.putArray("functions");
    for (int address = 0; address < functions * registersEach; address += registersEach) {
      ObjectNode function =
          list.addObject().put("id", "r" + address).put("type", "modbus.read.holdingRegisters");
      function.putObject("params").put("address", address).put("quantity", registersEach);
    }
    return document;
  }

  @Override
  public void close() {
    try {
      server.call("DELETE", "/workflows/" + workflow, null);
      server.call("DELETE", "/connections/" + connection, null);
    } finally {
      switchOff();
    }
  }

  private final class Counting extends SimpleProcessImage {
    @Override
    public synchronized Register[] getRegisterRange(int address, int count) {
      requests.incrementAndGet();
      return IntStream.range(address, address + count)
          .mapToObj(SimpleRegister::new)
          .toArray(Register[]::new);
    }
  }
}
