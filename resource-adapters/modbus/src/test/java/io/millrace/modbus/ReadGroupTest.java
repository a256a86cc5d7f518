package io.millrace.modbus;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.modbus.ModbusReadGroup;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReadGroupTest {
  private ScriptedDevice device;
  private Plant plant;

  @BeforeEach
  void start() throws IOException {
    device = new ScriptedDevice("tcp");
    plant = new Plant(device.config(20_000));
    device.hold(200, "0007 0000 0008 0009");
    device.missing.add(201);
  }

  @AfterEach
  void stop() throws IOException {
    plant.close();
    device.close();
  }

  private void point(String id, int address, int quantity) {
    plant.function(
        id, "read.holdingRegisters", "{address: %d, quantity: %d}".formatted(address, quantity));
  }

  private NodeKit group(String data) {
    return plant.node(new ModbusReadGroup(), data);
  }

  @Test
  void leavesAGapAlone() {
    point("a", 200, 1);
    point("b", 202, 2);
    plant.function("write", "write.singleRegister", "{address: 0, value: 1}");
    JsonNode output = group("{readAll: true}").run().output();
    assertJson(output.at("/a/value"), "[7]");
    assertJson(output.at("/b/value"), "[8, 9]");
    assertJson(
        Json.shallowCopy(output.get("_meta")).without("totalDuration"),
        "{connectionId: 'plc', connectionName: 'Oven', total: 2, successful: 2, failed: 0, executionMode: 'parallel', originalRequests: 2}");
    assertThat(device.requests).containsExactly("0300C80001", "0300CA0002");
  }

  @Test
  void readsAThousandAdjacentValuesInEightRequests() {
    for (int address = 1999; address >= 1000; address--) {
      device.registers[address] = (char) address;
      point("p" + address, address, 1);
    }
    JsonNode output = group("{readAll: true}").run().output();
    IntStream.range(1000, 2000)
        .forEach(
            address ->
                assertThat(output.at("/p" + address + "/value/0").asInt()).isEqualTo(address));
    assertThat(device.requests).hasSize(8);
  }

  @Test
  void triesEachAloneWhereTheJoinedReadIsRefused() {
    point("a", 200, 1);
    point("bad", 201, 1);
    point("b", 202, 2);
    JsonNode output = group("{readAll: true}").run().output();
    assertJson(output.at("/b/value"), "[8, 9]");
    assertThat(output.at("/bad/error").asText()).contains("holding register 201", "exception 02");
    assertThat(output.at("/_meta/failed").asInt()).isEqualTo(1);
  }

  @Test
  void stopsASequenceAtItsFirstFailureWhenToldTo() {
    point("a", 200, 1);
    point("bad", 201, 1);
    point("b", 202, 2);
    group("{readAll: true, executionMode: 'sequential', continueOnError: false}")
        .run()
        .assertFailed(ErrorCode.DEVICE_ERROR, "'bad'");
    assertThat(device.requests).containsExactly("0300C80001", "0300C90001");
  }

  @Test
  void keepsBothResultsOfOneKey() {
    point("a", 200, 1);
    point("b", 202, 1);
    JsonNode output =
        group("{functions: [{functionId: 'a', alias: 'b'}, {functionId: 'b'}]}").run().output();
    assertJson(output.at("/b/value"), "[7]");
    assertJson(output.at("/b (b)/value"), "[8]");
    assertJson(output.at("/_meta/keyCollisions"), "['b']");
  }

  @Test
  void waitsForASilentDeviceOnce() {
    plant.connect("plc", device.config(100));
    device.spoilFrame = frame -> new byte[0];
    IntStream.range(0, 20).forEach(index -> point("p" + index, 2 * index, 1));
    assertThat(group("{readAll: true}").run().output().at("/_meta/failed").asInt()).isEqualTo(20);
    assertThat(plant.kit.health("plc").calls()).isEqualTo(1);
  }

  @Test
  void refusesWhatTheManualForbids() {
    point("a", 200, 1);
    point("b", 202, 1);
    group("{}").assertInvalid("functions", "at least one");
    group("{readAll: true, executionMode: 'fast'}")
        .assertInvalid("executionMode", "parallel, sequential");
    group("{functions: [{functionId: 'a'}, {functionId: 'a'}]}")
        .assertInvalid("functions[1].functionId", "duplicate");
    group("{functions: [{functionId: 'a', alias: 'x'}, {functionId: 'b', alias: 'x'}]}")
        .assertInvalid("functions[1].alias", "duplicate");
    group("{functions: [{functionId: 'c'}]}")
        .assertInvalid("functions[0].functionId", "no function 'c'");
  }
}
