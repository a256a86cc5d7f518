package io.millrace.fins;

import static io.millrace.connector.kit.PlcKit.assertFails;
import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.TestJson;
import io.millrace.nodes.omron.OmronBitControl;
import io.millrace.nodes.omron.OmronWrite;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteTest extends OnSimulator {
  private static final String RETRYING =
      "{functionId: 'f', settings: {retryOnFail: true, retryOnTimeout: true, initialDelayMs: 100}}";
  private static final String BIT = "{memoryArea: 'CIO', address: 100, bitOffset: 3%s}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Word   | [1, 65535]    | 2 | 820136000002 0001FFFF
      DWord  | [305419896]   | 1 | 820136000002 56781234
      Real   | [230.5]       | 1 | 820136000002 80004366
      Bit    | [true, false] | 2 | 020136000002 0100
      Bytes  | [[1, 2, 255]] | 3 | 820136000002 0102FF00
      String | ['LOT']       | 3 | 820136000002 4C4F5400
      """)
  void writesAndReadsEachType(String type, String values, int count, String hex) {
    ObjectNode data =
        (ObjectNode)
            plc.run(
                "write", "{%s, values: %s, readBack: true}".formatted(at("DM", 310, type), values));
    assertThat(data.remove("timestamp").asText()).endsWith("Z");
    assertJson(
        data, "{%s, written: %d}".formatted(at("DM", 310, type), TestJson.json(values).size()));
    assertThat(device.commands().get(0)).isEqualTo("0102" + hex.replace(" ", ""));
    assertJson(read(at("DM", 310, type) + ", count: " + count), values);
  }

  @Test
  void aRealHasItsLowWordFirst() {
    device.set(DM, 300, 0x0000, 0xC14C);
    assertJson(read(at("DM", 300, "Real")), "[-12.75]");
    plc.function("f", "write", "{%s}".formatted(at("DM", 310, "Real")));
    plc.node(new OmronWrite(), "{functionId: 'f', params: {values: ['{{ v }}']}}")
        .run("{v: 230.5}")
        .output();
    assertThat(List.of(device.get(DM, 310), device.get(DM, 311))).containsExactly(0x8000, 0x4366);
  }

  @Test
  void textIsPaddedToItsCount() {
    device.set(DM, 0, 0x4F4C, 0x4442, 0x4154, 0x7777);
    plc.run("write", "{%s, count: 6, values: 'A'}".formatted(at("DM", 0, "String")));
    assertJson(read(at("DM", 0, "Word") + ", count: 4"), "[16640, 0, 0, 30583]");
  }

  @Test
  void bitControlLeavesTheNeighboursAlone() {
    device.set(CIO, 100, 0xA1);
    plc.function("f", "bit.control", BIT.formatted(", action: '((do))'"));
    assertThat(
            Stream.of("Set", "Reset", "Toggle", "Toggle")
                .map(
                    action -> {
                      ObjectNode data =
                          plc.node(
                                  new OmronBitControl(),
                                  "{functionId: 'f', params: {do: '%s'}}".formatted(action))
                              .run()
                              .output()
                              .get("data")
                              .deepCopy();
                      assertThat(data.remove("timestamp").asText()).endsWith("Z");
                      assertJson(data, BIT.formatted(", action: '" + action + "'"));
                      return device.get(CIO, 100);
                    }))
        .containsExactly(0xA9, 0xA1, 0xA9, 0xA1);
    assertThat(device.commands()).hasSize(6).startsWith("010230006403000101", "010230006403000100");
  }

  @Test
  void forcesOnlyWhereTheAdminSaysSo() {
    plc.function("plain", "bit.control", BIT.formatted(""))
        .function("forcing", "bit.control", BIT.formatted(", force: true"));
    assertFails(
        ErrorCode.CONFIG_ERROR,
        "force",
        () -> plc.kit.call("plc", "plain", "{\"action\": \"Set\", \"force\": true}"));
    for (String action : List.of("Set", "Reset", "Release")) {
      plc.kit.call("plc", "forcing", "{\"action\": \"" + action + "\"}");
    }
    assertThat(device.commands())
        .containsExactly("23010001000130006403", "23010001000030006403", "23010001FFFF30006403");
  }

  @Test
  void aWriteWhoseReplyIsLostIsSentOnce() {
    device.replies = reply -> List.of();
    plc.connect(device.config("timeoutMs: 200"), true);
    plc.function("f", "write", "{" + DM100 + ", values: [5]}");
    plc.node(new OmronWrite(), RETRYING).run().assertFailed(ErrorCode.OUTCOME_UNKNOWN);
    org.awaitility.Awaitility.await()
        .until(() -> device.get(DM, 100) == 5 && !device.commands().isEmpty());
    assertThat(device.commands()).hasSize(1);
    assertThat(plc.kit.audit().get(0).path("target").asText()).isEqualTo("DM 100");
  }

  @ParameterizedTest
  @CsvSource({"0205, OUTCOME_UNKNOWN", "7E01, OUTCOME_UNKNOWN", "2102, DEVICE_ERROR"})
  void onlyAClearRefusalIsCertain(String endCode, ErrorCode code) {
    device.replies = reply -> List.of(withEndCode(reply, Integer.parseInt(endCode, 16)));
    plc.function("f", "write", "{" + DM100 + ", values: [5]}");
    plc.node(new OmronWrite(), "{functionId: 'f'}").run().assertFailed(code, endCode);
  }

  @Test
  void aReadBackThatDiffersStopsTheRun() {
    device.replies =
        reply -> {
          device.set(CIO, 100, 0);
          return List.of(reply);
        };
    plc.function("f", "bit.control", BIT.formatted(", action: 'Set', readBack: true"));
    plc.node(new OmronBitControl(), RETRYING)
        .run()
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN, "00, not 01");
    assertThat(device.commands()).hasSize(2);
  }

  @Test
  void guardsHoldBeforeTheWire() {
    plc.function("f", "write", "{" + DM100 + ", count: 1, min: 10, max: 300}");
    for (String values : List.of("[301]", "9", "[10.5]", "[]", "[null]", "[20, 20]", "\"\"")) {
      assertFails(
          ErrorCode.VALIDATION_ERROR,
          "values",
          () -> plc.kit.call("plc", "f", "{\"values\": " + values + "}"));
    }
    plc.function("ar", "write", "{memoryArea: 'AR', address: '((word))', dataType: 'Word'}");
    assertFails(
        ErrorCode.VALIDATION_ERROR,
        "read-only",
        () -> plc.kit.call("plc", "ar", "{\"word\": 447, \"values\": 1}"));
    assertFails(
        ErrorCode.VALIDATION_ERROR,
        "never split",
        () ->
            plc.kit.call("plc", "ar", "{\"word\": 448, \"values\": [" + "1,".repeat(996) + "1]}"));
    plc.kit.call("plc", "ar", "{\"word\": 448, \"values\": 1}");
    plc.connect(device.config("series: 'cv'"), true);
    assertFails(
        ErrorCode.CONFIG_ERROR,
        "has no WR 0",
        () -> plc.run("write", "{%s, values: 1}".formatted(at("WR", 0, "Word"))));
    plc.connect(device.config("timeoutMs: 20000"), false);
    assertFails(
        ErrorCode.PERMISSION_ERROR,
        "read-only",
        () -> plc.run("bit.control", BIT.formatted(", action: 'Set'")));
    assertThat(device.commands()).containsExactly("0102B301C00000010001");
  }
}
