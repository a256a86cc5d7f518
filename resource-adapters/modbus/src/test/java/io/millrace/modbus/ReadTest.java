package io.millrace.modbus;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.modbus.Plant.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.modbus.ModbusRead;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadTest {
  private ScriptedDevice device;
  private Plant plant;

  @BeforeEach
  void start() throws IOException {
    device = new ScriptedDevice("tcp");
    plant = new Plant(device.config(20_000));
  }

  @AfterEach
  void stop() throws IOException {
    plant.close();
    device.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      449A 5000           | dataType: 'float32'                                    | [1234.5]
      5000 449A           | dataType: 'float32', wordOrder: 'lowFirst'             | [1234.5]
      9A44 0050           | dataType: 'float32', byteOrder: 'lowFirst'             | [1234.5]
      41AA 6666           | dataType: 'float32'                                    | [21.3]
      7FC0 0000 41AC 0000 | dataType: 'float32', quantity: 4                       | [null,21.5]
      FF06                | dataType: 'int16'                                      | [-250]
      FF06                | dataType: 'uint16'                                     | [65286]
      FFFF FFFE           | dataType: 'int32'                                      | [-2]
      FFFF FFFE           | dataType: 'uint32'                                     | [4294967294]
      0020 0000 0000 0001 | dataType: 'int64'                                      | [9007199254740993]
      FFFF FFFF FFFF FFFF | dataType: 'uint64'                                     | [18446744073709551615]
      0000 0000 4A00 4093 | dataType: 'float64', wordOrder: 'lowFirst'             | [1234.5]
      0355                | scale: 0.1, offset: -40                                | [45.3]
      4C4F 5437 0000      | dataType: 'string', quantity: 3                        | ['LOT7']
      4F4C 3754           | dataType: 'string', quantity: 2, byteOrder: 'lowFirst' | ['LOT7']
      0008 0000           | dataType: 'bits', quantity: 2, bit: 3                  | [true,false]
      """)
  void decodes(String registers, String params, String expected) {
    device.hold(0, registers);
    assertThat(plant.read("{address: 0, " + params + "}").toString())
        .isEqualTo(expected.replace('\'', '"'));
  }

  @Test
  void givesTheWrongWordOrdersNumberInFull() {
    device.hold(0, "5000 449A");
    assertThat(plant.read("{address: 0, dataType: 'float32'}").get(0).floatValue())
        .isEqualTo((float) 8607918080L);
  }

  @Test
  void splitsALongReadBetweenValues() {
    assertThat(plant.read("{address: 0, quantity: 200, dataType: 'float64'}")).hasSize(50);
    assertThat(device.requests).containsExactly("030000007C", "03007C004C");
  }

  @Test
  void readsAQueueAsTheStandardsExampleShowsIt() {
    device.spoilPdu = pdu -> HexFormat.of().parseHex("180006000201B81284");
    assertJson(plant.run("read.fifoQueue", "{address: 1246}"), "[440, 4740]");
    assertThat(device.requests).containsExactly("1804DE");
    device.spoilPdu = pdu -> HexFormat.of().parseHex("180006000301B81284");
    assertFails(ErrorCode.DEVICE_ERROR, "counts disagree", () -> plant.kit.call("plc", "f"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {address: 65535, quantity: 2}                   | the last is 65535
      {address: 0, quantity: 3, dataType: 'float32'}  | a multiple of 2
      {address: 0, quantity: 126, dataType: 'string'} | at most 125
      {address: 0, dataType: 'hex', scale: 2}         | numbers only
      {address: 0, scale: 1e999999999}                | scale
      {quantity: 1}                                   | address: is required
      {address: '((at))', typo: 1}                    | not a known field
      """)
  void refusesAFunctionOnSaving(String params, String reason) {
    assertThatThrownBy(() -> plant.function("f", "read.holdingRegisters", params))
        .isInstanceOf(InvalidDocumentException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void theNodeWrapsTheDataAndTakesParams() {
    device.hold(7, "002A");
    plant.function("temp", "read.holdingRegisters", "{address: 0}");
    NodeKit node =
        plant.node(new ModbusRead(), "{functionId: 'temp', params: {address: '{{ at }}'}}");
    JsonNode output = node.run("{at: 7}").output();
    assertThat(output.fieldNames())
        .toIterable()
        .containsExactly("success", "functionId", "data", "durationMs", "timestamp");
    assertJson(output.get("data"), "[42]");
    node.run("{}").assertFailed(ErrorCode.VALIDATION_ERROR, "params.address");
  }

  @Test
  void theNodeIsRefusedForWhatIsNotThereOrNotARead() {
    plant.function("set", "write.singleRegister", "{address: 0, value: 1}");
    plant
        .node(new ModbusRead(), "{functionId: 'set'}")
        .assertInvalid("functionId", "needs a modbus.write node");
    plant.node(new ModbusRead(), "{functionId: 'set'}").run().assertFailed(ErrorCode.CONFIG_ERROR);
    plant
        .node(new ModbusRead(), "{functionId: 'gone'}")
        .assertInvalid("functionId", "no function 'gone'");
    plant
        .node(new ModbusRead(), "{functionId: 'f'}")
        .with("connectionId", "x")
        .assertInvalid("connectionId", "no connection 'x'");
    assertThat(device.requests).isEmpty();
  }
}
