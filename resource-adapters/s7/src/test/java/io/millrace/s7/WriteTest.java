package io.millrace.s7;

import static io.millrace.connector.kit.PlcKit.assertFails;
import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.nodes.s7.S7Write;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriteTest extends OnSnap7 {
  private static final String RETRYING =
      "{functionId: 'f', settings: {retryOnFail: true, retryOnTimeout: true, initialDelayMs: 100}}";

  @ParameterizedTest
  @CsvSource({
    "BYTE, 255, FF",
    "WORD, 65535, FFFF",
    "DWORD, 4000000000, EE6B2800",
    "INT, -250, FF06",
    "DINT, -70000, FFFEEE90",
    "REAL, 21.3, 41AA6666",
    "LREAL, 0.1, 3FB999999999999A"
  })
  void writesAndReadsEachNumber(String type, String value, String hex) {
    int size = hex.length() / 2;
    snap7.set("DB5", 99, "55".repeat(10));
    ObjectNode data =
        (ObjectNode)
            plc.run(
                "write.db",
                "{dbNumber: 5, start: 100, dataType: '%s', value: '%s', readBack: true}"
                    .formatted(type, value));
    assertThat(data.remove("timestamp").asText()).endsWith("Z");
    assertJson(
        data,
        "{dbNumber: 5, start: 100, dataType: '%s', value: '%s', bytesWritten: %d}"
            .formatted(type, value, size));
    assertThat(snap7.get("DB5", 99, size + 2)).isEqualTo("55" + hex + "55");
    assertJson(read(5, "start: 100, size: %d, dataType: '%s'".formatted(size, type)), value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"M", "Q"})
  void writesMemory(String area) {
    plc.run("write.memory", "{area: '%s', start: 3, dataType: 'CHAR', value: 'A'}".formatted(area));
    plc.run(
        "write.memory",
        "{area: '%s', start: 3, dataType: 'BIT', bitPos: 0, value: false, readBack: true}"
            .formatted(area));
    assertThat(snap7.get(area, 2, 3)).isEqualTo("004000");
  }

  @Test
  void aStringHasItsHeaderAndNoOldTail() {
    snap7.set("DB5", 20, "0A0A4F4C444241544348393977");
    plc.function("lot", "write.db", "{dbNumber: 5, start: 20, dataType: 'STRING', size: 12}");
    plc.kit.call("plc", "lot", "{\"value\": \"LOT7\"}");
    assertThat(snap7.get("DB5", 20, 13)).isEqualTo("0A044C4F543700000000000077");
    assertThat(read(5, "start: 20, size: 12, dataType: 'STRING'").asText()).isEqualTo("LOT7");
    assertFails(
        ErrorCode.VALIDATION_ERROR,
        "11 characters",
        () -> plc.kit.call("plc", "lot", "{\"value\": \"ABCDEFGHIJK\"}"));
    assertThat(relay.writes()).hasSize(1);
  }

  @Test
  void aFullSizeStringIsSplit() {
    for (String text : List.of("Idle", "0123456789".repeat(26).substring(0, 254))) {
      plc.run(
          "write.db",
          "{dbNumber: 5, start: 300, dataType: 'STRING', size: 256, value: '%s'}".formatted(text));
      assertThat(snap7.get("DB5", 300, 2)).isEqualTo("FE%02X".formatted(text.length()));
      assertThat(read(5, "start: 300, size: 256, dataType: 'STRING'").asText()).isEqualTo(text);
    }
    assertThat(relay.writes()).hasSize(4).allMatch(write -> write.length - 35 <= 212);
  }

  @Test
  void aLongTextThatOverrunsItsBlockIsNotBegun() {
    assertFails(
        ErrorCode.DEVICE_ERROR,
        "out of range",
        () ->
            plc.run(
                "write.db",
                "{dbNumber: 5, start: 1800, dataType: 'STRING', size: 256, value: 'x'}"));
    assertThat(relay.writes()).isEmpty();
  }

  @Test
  void aRefusalOfTheSecondPartIsNotRetried() {
    relay.replies =
        reply ->
            relay.writes().size() == 2 ? ByteBuffer.wrap(reply).put(21, (byte) 3).array() : reply;
    plc.function(
        "f", "write.db", "{dbNumber: 5, start: 300, dataType: 'CHAR', size: 500, value: 'x'}");
    plc.node(new S7Write(), RETRYING)
        .run()
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN, "only a part was written");
    assertThat(relay.writes()).hasSize(2);
  }

  @Test
  void aBitWriteLeavesItsNeighboursAlone() {
    for (int bit : new int[] {1, 3}) {
      plc.function(
          "bit" + bit,
          "write.db",
          "{dbNumber: 3, start: 4, dataType: 'BIT', bitPos: %d, value: 'true'}".formatted(bit));
    }
    snap7.set("DB3", 4, "A177");
    plc.kit.call("plc", "bit3");
    assertThat(snap7.get("DB3", 4, 2)).isEqualTo("A977");

    snap7.set("DB3", 4, "A1");
    CompletableFuture<JsonNode> other =
        CompletableFuture.supplyAsync(() -> plc.kit.call("plc", "bit1"));
    plc.kit.call("plc", "bit3");
    other.join();
    assertThat(snap7.get("DB3", 4, 2)).isEqualTo("AB77");
    assertThat(relay.requests)
        .as("no byte is read, so none can be written back stale")
        .hasSize(3)
        .isEqualTo(relay.writes());
  }

  @Test
  void aWriteWhoseReplyIsLostIsSentOnce() {
    relay.replies = reply -> new byte[0];
    relay.hangsUpAfterReply = true;
    plc.function("f", "write.db", "{dbNumber: 5, start: 8, dataType: 'INT', value: 5}");
    plc.node(new S7Write(), RETRYING).run().assertFailed(ErrorCode.OUTCOME_UNKNOWN);
    assertThat(relay.writes()).hasSize(1);
    assertThat(plc.kit.audit().get(0).path("target").asText()).isEqualTo("DB5 bytes 8 to 9");
  }

  @Test
  void aReadBackThatDiffersStopsTheRun() {
    relay.replies =
        reply -> {
          snap7.set("DB5", 8, "0009");
          return reply;
        };
    plc.function(
        "f", "write.db", "{dbNumber: 5, start: 8, dataType: 'INT', value: 5, readBack: true}");
    plc.node(new S7Write(), RETRYING)
        .run()
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN, "0009, not 0005");
    assertThat(relay.writes()).hasSize(1);
  }

  @Test
  void aLinkThatThePlcClosedIsReplacedBeforeAWrite() throws IOException {
    plc.kit.probe("plc");
    relay.dropLinks();
    plc.run("write.db", "{dbNumber: 5, start: 10, dataType: 'INT', value: 6}");
    assertThat(snap7.get("DB5", 10, 2)).isEqualTo("0006");
    assertThat(relay.connectionRequests).hasSize(2);
  }

  @Test
  void guardsHoldBeforeTheWire() {
    plc.function("f", "write.db", "{dbNumber: 5, start: 8, dataType: 'INT', min: 0, max: 300}");
    for (String value : List.of("301", "-1", "1.5", "\"\"", "null", "[1]", "true")) {
      assertFails(
          ErrorCode.VALIDATION_ERROR,
          "value",
          () -> plc.kit.call("plc", "f", "{\"value\": " + value + "}"));
    }
    assertFails(
        ErrorCode.CONFIG_ERROR,
        "start",
        () -> plc.kit.call("plc", "f", "{\"value\": 1, \"start\": 0}"));
    plc.connect(relay.config(20_000), false);
    assertFails(
        ErrorCode.PERMISSION_ERROR,
        "read-only",
        () -> plc.run("write.db", "{dbNumber: 5, start: 8, dataType: 'INT', value: 1}"));
    assertThat(relay.connectionRequests).isEmpty();
  }
}
