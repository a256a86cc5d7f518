package io.millrace.modbus;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.modbus.Plant.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.TestJson;
import io.millrace.nodes.modbus.ModbusWrite;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteTest {
  private static final String RETRYING =
      "{functionId: 'set', settings: {retryOnFail: true, retryOnTimeout: true, initialDelayMs: 100}}";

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

  private NodeKit write(String data) {
    return plant.node(new ModbusWrite(), data);
  }

  private NodeKit writeInput(String field) {
    return write("{functionId: 'set', params: {%s: '{{ v }}'}}".formatted(field));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      singleRegister    | value: -250, dataType: 'int16'                             | 060001FF06
      singleRegister    | value: 0.30000000000000004, scale: 0.1                     | 0600010003
      singleRegister    | value: '45.3', scale: 0.1, offset: -40                     | 0600010355
      singleCoil        | value: 'true'                                              | 050001FF00
      multipleRegisters | values: 1234.5, dataType: 'float32', wordOrder: 'lowFirst' | 1000010002045000449A
      multipleRegisters | values: 'LOT', dataType: 'string', quantity: 3             | 1000010003064C4F54000000
      multipleRegisters | values: ['0x00ff', 'ABCD'], dataType: 'hex'                | 10000100020400FFABCD
      """)
  void sends(String function, String params, String request) {
    plant.run("write." + function, "{address: 1, " + params + "}");
    assertThat(device.requests).containsExactly(request);
  }

  @Test
  void masksARegisterAsTheStandardsExampleShowsIt() {
    device.hold(4, "0017");
    device.spoilPdu = pdu -> pdu[0] == 0x16 ? HexFormat.of().parseHex("16000400F20025") : pdu;
    assertJson(
        plant.run("write.maskedRegister", "{address: 4, andMask: 242, orMask: 37, readBack: true}"),
        "{address: 4, andMask: 242, orMask: 37}");
    assertThat(device.requests).containsExactly("16000400F20025", "0300040001");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      dataType: 'int16'                | 40000        | does not fit int16
      dataType: 'uint16'               | -1           | does not fit uint16
      dataType: 'int16'                | 1.5          | whole numbers
      dataType: 'float32'              | 1e39         | too large
      dataType: 'float32'              | 'NaN'        | must be a number
      dataType: 'int16'                | true         | must be a number
      dataType: 'int16'                | ''           | must be a number
      dataType: 'int16'                | null         | is null
      dataType: 'int16'                | []           | at least one value
      dataType: 'int16', scale: 3      | 1e999999999  | must be a number
      min: 10, max: 20                 | [15, 21]     | above the function's max of 20
      min: 10, scale: 0.1              | 9.9          | below the function's min of 10
      quantity: 2                      | [1, 2, 3]    | the function is for 2
      dataType: 'string', quantity: 1  | 'LOT'        | the function is for 1
      dataType: 'string'               | 'Ω'          | Latin-1
      """)
  void sendsNothingForAValueThatDoesNotFit(String params, String value, String reason) {
    plant.function("set", "write.multipleRegisters", "{address: 1, " + params + "}");
    writeInput("values").run("{v: " + value + "}").assertFailed(ErrorCode.VALIDATION_ERROR, reason);
    assertThat(device.links).isEmpty();
    assertThat(plant.kit.audit()).isEmpty();
  }

  @Test
  void refusesAWriteLongerThanAFrameOrThanTheSavedOne() {
    plant.function("set", "write.multipleRegisters", "{address: 1}");
    writeInput("values")
        .run(Map.of("v", new int[124]))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "never split");
    plant.function("set", "write.multipleRegisters", "{address: 1, values: [0, 0]}");
    writeInput("values")
        .run("{v: [1, 2, 3]}")
        .assertFailed(ErrorCode.CONFIG_ERROR, "past the function's 2");
    assertThat(device.links).isEmpty();
  }

  @Test
  void aNodeSetsOnlyTheValueAndThePlaceholders() {
    plant.function("set", "write.singleRegister", "{address: '10((zone))', max: 100}");
    write("{functionId: 'set', params: {value: 1, zone: 1, max: 999}}")
        .assertInvalid("params.max", "cannot be set here");
    write("{functionId: 'set', params: {value: 1, zone: 1, unit_id: 2}}")
        .run()
        .assertFailed(ErrorCode.CONFIG_ERROR);
    write("{functionId: 'set', params: {value: 1}}").assertInvalid("params.zone", "((zone))");
    write("{functionId: 'set', params: {value: 1, zone: '{{ missing }}'}}")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR);
    write("{functionId: 'set', params: {value: 7, zone: 2}}").run().output();
    assertThat(device.requests).containsExactly("0600660007");
    assertThat(plant.kit.audit())
        .singleElement()
        .satisfies(
            entry -> assertThat(entry.get("target").asText()).isEqualTo("holding register 102"));
  }

  @Test
  void aReadOnlyConnectionSendsNothing() {
    plant.kit.save(
        "plc", TestJson.json("{type: 'modbus', config: " + device.config(1000) + "}").toString());
    plant.function("set", "write.singleRegister", "{address: 1, value: 1}");
    write("{functionId: 'set'}")
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "'plc' is read-only");
    assertThat(device.links).isEmpty();
  }

  @Test
  void anUnansweredWriteIsSentOnceWhateverTheRetrySettings() {
    plant.function("set", "write.singleRegister", "{address: 1, value: 1}");
    plant.read("{address: 0}");
    device.spoilFrame = frame -> new byte[0];
    device.hangUpAfterReply = true;
    write(RETRYING).run().assertFailed(ErrorCode.OUTCOME_UNKNOWN, "plc");
    assertThat(device.requests).containsExactly("0300000001", "0600010001");
    assertThat(plant.kit.audit().get(1).at("/error/code").asText()).isEqualTo("OUTCOME_UNKNOWN");
  }

  @ParameterizedTest
  @CsvSource({
    "8602,DEVICE_ERROR",
    "860A,NETWORK_ERROR",
    "8605,OUTCOME_UNKNOWN",
    "860B,OUTCOME_UNKNOWN",
    "0600010002,OUTCOME_UNKNOWN"
  })
  void onlyAClearRefusalLeavesNoDoubt(String reply, ErrorCode code) {
    plant.function("set", "write.singleRegister", "{address: 1, value: 1}");
    device.spoilPdu = pdu -> HexFormat.of().parseHex(reply);
    write("{functionId: 'set'}").run().assertFailed(code);
  }

  @Test
  void aFailedReadBackIsNotRetried() {
    plant.function("set", "write.singleRegister", "{address: 1, value: 500, readBack: true}");
    device.spoilPdu = pdu -> pdu[0] == 3 ? HexFormat.of().parseHex("03020064") : pdu;
    write(RETRYING)
        .run()
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN, "reads back as hex 0064, not 01F4");
    device.spoilPdu = pdu -> pdu[0] == 3 ? HexFormat.of().parseHex("8302") : pdu;
    write(RETRYING).run().assertFailed(ErrorCode.OUTCOME_UNKNOWN, "was confirmed");
    assertThat(device.requests).filteredOn(request -> request.startsWith("06")).hasSize(2);
  }

  @Test
  void aLinkThatTheDeviceClosedWhileIdleIsNoticedBeforeTheWrite() throws IOException {
    plant.function("set", "write.singleRegister", "{address: 1, value: 1}");
    device.hangUpAfterReply = true;
    plant.read("{address: 0}");
    await().pollDelay(Duration.ofMillis(100)).until(() -> device.links.get(0).isClosed());
    write("{functionId: 'set'}").run().output();
    device.close();
    await()
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertFails(
                    ErrorCode.NETWORK_ERROR, "cannot connect", () -> plant.kit.probe("plc")));
    write("{functionId: 'set'}").run().assertFailed(ErrorCode.NETWORK_ERROR, "'plc' (Oven)");
    assertThat(device.requests).containsExactly("0300000001", "0600010001");
  }
}
