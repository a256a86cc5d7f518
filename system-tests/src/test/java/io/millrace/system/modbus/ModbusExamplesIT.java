package io.millrace.system.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the example of each Modbus node's reference page, as printed, against pymodbus. */
class ModbusExamplesIT extends SystemTest {
  private static final Pattern JSON_BLOCK = Pattern.compile("```json\n(.*?)```", Pattern.DOTALL);

  @ParameterizedTest
  @CsvSource({
    "modbus.read, /data/0",
    "modbus.write, /data/value",
    "modbus.readGroup, /temp/value/0"
  })
  void theExampleRuns(String type, String valueAt) throws IOException {
    int port = Fixtures.freePort();
    closeAfter(
            Peer.start(
                Peer.PYTHON,
                "resource-adapters/modbus/src/test/resources/pymodbus_device.py",
                "tcp",
                String.valueOf(port)))
        .awaitPort(port);
    api.put(
        "/connections/oven-1",
        """
        {name: 'Oven 1', type: 'modbus', writable: true, config: {host: '127.0.0.1', port: %d, timeoutMs: 20000}, functions: [
          {id: 'temp', type: 'modbus.read.holdingRegisters', params: {address: 10}},
          {id: 'setpoint', type: 'modbus.write.singleRegister', params: {address: 10}}]}"""
            .formatted(port));
    api.post("/connections/oven-1/functions/setpoint/test", "{params: {value: 180}}");
    List<String> blocks =
        JSON_BLOCK
            .matcher(Files.readString(Project.ROOT.resolve("docs/nodes/" + type + ".md")))
            .results()
            .map(block -> block.group(1))
            .toList();

    Execution run =
        api.save(Workflow.single(type, blocks.get(0)))
            .run(blocks.size() > 1 ? blocks.get(1) : "{}");

    assertThat(run.assertStatus("success").output().at(valueAt).asInt())
        .as("%s", run.output())
        .isEqualTo(180);
  }
}
