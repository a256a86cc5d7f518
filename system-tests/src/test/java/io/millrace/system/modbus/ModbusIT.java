package io.millrace.system.modbus;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Modbus through the deployed EAR and the server's own pool, against pymodbus. */
class ModbusIT extends SystemTest {
  private static final String DEVICE =
      "resource-adapters/modbus/src/test/resources/pymodbus_device.py";

  /** The device never answers a write to register 900, and counts those in 901. */
  private static final String FUNCTIONS =
      """
      [{id: 'input', type: 'modbus.read.inputRegisters', params: {address: 5}},
       {id: 'absent', type: 'modbus.read.inputRegisters', params: {address: 5, unitId: 9}},
       {id: 'setpoint', type: 'modbus.read.holdingRegisters', params: {address: 10}},
       {id: 'set', type: 'modbus.write.singleRegister', params: {address: 10, max: 300, readBack: true}},
       {id: 'mute', type: 'modbus.write.singleRegister', params: {address: 900, value: 1}},
       {id: 'count', type: 'modbus.read.holdingRegisters', params: {address: 901}}]""";

  private final int port = Fixtures.freePort();

  private Peer startDevice() {
    return closeAfter(Peer.start(Peer.PYTHON, DEVICE, "tcp", String.valueOf(port))).awaitPort(port);
  }

  private String connect(boolean writable, int timeoutMs) {
    return connect(
        writable, "host: '127.0.0.1', port: %d, timeoutMs: %d".formatted(port, timeoutMs));
  }

  private String connect(boolean writable, String config) {
    return api.connection(
        "{type: 'modbus', writable: %s, config: {%s}, functions: %s}"
            .formatted(writable, config, FUNCTIONS));
  }

  private static String call(String connection, String function, String more) {
    return "{connectionId: '%s', functionId: '%s'%s}"
        .formatted(connection, function, more.isEmpty() ? "" : ", " + more);
  }

  private JsonNode test(String connection, String function, String body) {
    return api.post("/connections/%s/functions/%s/test".formatted(connection, function), body);
  }

  private int valueOf(String connection, String function) {
    return eventually(
            () -> test(connection, function, "{}"), reply -> reply.path("success").asBoolean())
        .at("/data/0")
        .asInt();
  }

  private Execution resume(Execution run, String decision) {
    api.post("/executions/%d/resume".formatted(run.id()), Map.of("write", decision));
    return eventually(() -> api.execution(run.id()), now -> now.status().matches("success|failed"));
  }

  @Test
  void valuesReadsSeveralFunctionsAtOnceAndNeverAWrite() {
    startDevice();
    String values = "/connections/" + connect(true, 10_000) + "/values?function=input&function=";

    assertThat(api.get(values + "setpoint").path("data"))
        .isEqualTo(
            json("{input: {success: true, data: [10005]}, setpoint: {success: true, data: [0]}}"));
    api.raw().get(values + "mute").expect(400);
    api.raw().get(values + "nothing").expect(404);
    assertThat(api.get(values + "count").at("/data/count/data/0").asInt(-1)).isZero();
  }

  @Test
  @AlsoOnWildFly
  void aDeadDeviceIsNamedAndTheNextRunWorksOnceItIsBack() {
    String oven = connect(false, 20_000);
    Flow flow = api.save(Workflow.single("modbus.read", call(oven, "input", "")));
    Execution refused = flow.run().assertStatus("failed");
    assertThat(refused.errorCode()).isEqualTo("NETWORK_ERROR");
    assertThat(refused.errorMessage()).contains(oven, "127.0.0.1:" + port);
    assertThat(api.get("/connections/" + oven).at("/health/state").asText()).isEqualTo("down");

    Peer device = startDevice();
    assertThat(flow.run().assertStatus("success").output().path("data")).isEqualTo(json("[10005]"));
    device.close();
    startDevice();
    flow.run().assertStatus("success");
    assertThat(api.get("/connections/" + oven + "/health").path("state").asText()).isEqualTo("up");
  }

  @Test
  @AlsoOnWildFly
  void overlappingRunsOfTwoConnectionsShareOneLink() {
    startDevice();
    List<String> ovens = List.of(connect(false, 20_000), connect(false, 30_000));
    List<Flow> flows =
        ovens.stream()
            .map(oven -> api.save(Workflow.single("modbus.read", call(oven, "input", ""))))
            .toList();
    IntStream.range(0, 40)
        .parallel()
        .forEach(run -> flows.get(run % 2).run().assertStatus("success"));
    assertThat(
            ovens.stream()
                .mapToInt(
                    oven -> api.get("/connections/" + oven + "/health").path("linksOpened").asInt())
                .sum())
        .isEqualTo(1);
  }

  @Test
  void readsOverASerialLine(@TempDir Path folder) {
    Path ours = folder.resolve("ours");
    Path theirs = folder.resolve("theirs");
    closeAfter(Peer.start("socat", "pty,rawer,link=" + ours, "pty,rawer,link=" + theirs));
    eventually(() -> Files.exists(ours) && Files.exists(theirs), there -> there);
    closeAfter(Peer.start(Peer.PYTHON, DEVICE, "rtu", theirs.toString()));
    String meter =
        connect(false, "transport: 'rtu', serialPort: '%s', baudRate: 115200".formatted(ours));
    assertThat(valueOf(meter, "input")).isEqualTo(10005);
    api.delete("/connections/" + meter);
  }

  @Test
  void writesOnlyWhereAllowedAndOnRecord() {
    startDevice();
    String locked = connect(false, 20_000);
    String oven = connect(true, 20_000);
    String value = "params: {value: '{{ target }}'}";
    assertThat(
            api.save(Workflow.single("modbus.write", call(locked, "set", value)))
                .run("{target: 1}")
                .errorCode())
        .isEqualTo("PERMISSION_ERROR");
    assertThat(test(locked, "set", "{params: {value: 1}}").at("/error/code").asText())
        .isEqualTo("PERMISSION_ERROR");
    Flow flow = api.save(Workflow.single("modbus.write", call(oven, "set", value)));
    assertThat(flow.run("{target: 301}").errorCode()).isEqualTo("VALIDATION_ERROR");
    assertThat(valueOf(oven, "setpoint")).isZero();

    Execution run = flow.run("{target: 180}").assertStatus("success");
    assertThat(test(oven, "set", "{params: {value: 190}}").path("data"))
        .isEqualTo(json("{address: 10, value: 190}"));

    JsonNode writes =
        api.get("/audit?action=device.write&target=/connections/" + oven).path("items");
    assertThat(writes)
        .extracting(entry -> entry.at("/details/value").asInt())
        .containsExactly(190, 180);
    assertThat(writes.at("/0/actor").asText()).isEqualTo("admin");
    assertThat(writes.at("/1/details/executionId").asLong()).isEqualTo(run.id());
    assertThat(writes.at("/1/details/outcome").asText()).isEqualTo("confirmed");
  }

  @Test
  void anUnansweredWriteIsSentOnceUntilAPersonDecides() {
    startDevice();
    String oven = connect(true, 1000);
    Flow flow =
        api.save(
            Workflow.single(
                "modbus.write",
                call(oven, "mute", "settings: {retryOnFail: true, retryOnTimeout: true}")));
    Execution run = flow.run();
    assertThat(run.errorCode()).isEqualTo("OUTCOME_UNKNOWN");
    assertThat(api.raw().post("/executions/%d/resume".formatted(run.id()), "{}").status())
        .isBetween(400, 422);
    assertThat(valueOf(oven, "count")).isEqualTo(1);

    assertThat(resume(run, "send").errorCode()).isEqualTo("OUTCOME_UNKNOWN");
    assertThat(valueOf(oven, "count")).isEqualTo(2);

    resume(run, "skip").assertStatus("success");
    assertThat(valueOf(oven, "count")).isEqualTo(2);
  }

  @Test
  void aLateWriteIsHeldBackUntilAPersonDecides() {
    startDevice();
    String oven = connect(true, 20_000);
    Flow flow =
        api.save(
            Workflow.manual()
                .node(
                    "slow",
                    "modbus.read",
                    call(
                        connect(false, 1200), "absent", "settings: {onError: 'continueExecution'}"))
                .node(
                    "write",
                    "modbus.write",
                    call(oven, "set", "params: {value: 77}, settings: {staleAfterSeconds: 1}"))
                .edges("start>slow>write"));
    Execution run = flow.run();
    assertThat(run.errorCode()).isEqualTo("STALE_DATA");
    assertThat(valueOf(oven, "setpoint")).isZero();

    resume(run, "send").assertStatus("success");
    assertThat(valueOf(oven, "setpoint")).isEqualTo(77);
  }

  @Test
  void importedPointsAreReadAsAGroup() {
    startDevice();
    String oven =
        api.connection(
            "{type: 'modbus', config: {host: '127.0.0.1', port: %d, timeoutMs: 20000}}"
                .formatted(port));
    String path = "/connections/" + oven;
    byte[] good =
        "Oven;\r\nName;Address;Scale\r\nZone 1;30001;0,1\r\nZone 2;30002;\r\n".getBytes(UTF_8);
    byte[] bad = "name,address\nA,30001\nB,nowhere\n".getBytes(UTF_8);
    assertThat(api.post(path + "/points/preview", bad).at("/rows/1/error").asText())
        .contains("'nowhere'");
    assertThat(
            api.raw().post(path + "/points/import", bad).expect(422).at("/errors/0/field").asText())
        .isEqualTo("row 3");
    assertThat(api.get(path).path("functions")).isEmpty();

    api.post(path + "/points/import", good);
    JsonNode output =
        api.save(
                Workflow.single(
                    "modbus.readGroup", "{connectionId: '%s', readAll: true}".formatted(oven)))
            .run()
            .output();
    assertThat(output.at("/Zone 1/value/0").asDouble()).isEqualTo(1000.0);
    assertThat(output.at("/Zone 2/value")).isEqualTo(json("[10001]"));
    assertThat(api.post(path + "/test", "{}").path("success").asBoolean()).isTrue();
    assertThat(
            api.post(
                    path + "/functions/test",
                    "{type: 'modbus.read.discreteInputs', params: {address: 3}}")
                .path("data"))
        .isEqualTo(json("[true]"));
  }

  @Test
  void connectionsAreCheckedAndKeptWhileInUse() {
    assertThat(api.get("/connection-types").path("items").findValuesAsText("type"))
        .contains("modbus", "modbus.read.coils");
    JsonNode refused =
        api.raw()
            .put(
                "/connections/broken",
                "{type: 'modbus', config: {host: 'h', port: 0}, functions: [{id: 'f', type: 'modbus.read.coils'}]}")
            .expect(422);
    assertThat(refused.findValuesAsText("field"))
        .containsExactly("config.port", "functions[0].params.address");
    api.raw().get("/connections/broken").expect(404);

    String oven = connect(false, 1000);
    String path = "/connections/" + oven;
    api.put(path, api.get(path));
    api.raw().post("/workflows", Workflow.single("modbus.read", call(oven, "set", ""))).expect(422);
    Flow flow = api.save(Workflow.single("modbus.read", call(oven, "input", ""))).activate();
    api.raw().delete(path).expect(409);
    flow.pause();
    api.delete(path);
    assertThat(flow.run().errorCode()).isEqualTo("CONFIG_ERROR");
    api.raw().post(flow.path() + "/activate", "{}").expect(422);
  }
}
