package io.millrace.s7;

import static io.millrace.connector.kit.PlcKit.assertFails;
import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.nodes.s7.S7Read;
import io.millrace.nodes.s7.S7ReadGroup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadTest extends OnSnap7 {
  private static final String INT_AT = "start: %d, size: 2, dataType: 'INT'";

  @Test
  void givesTheDocumentedShape() {
    snap7.set("DB5", 0, "41CC000004D2");
    plc.function(
        "f",
        "read.db.multi",
        "{dbNumber: 5, dataPoints: [{name: 'T', start: 0, size: 4, dataType: 'REAL'}, {name: 'P', start: 4, size: 2, dataType: 'INT'}]}");
    assertJson(
        plc.node(new S7Read(), "{functionId: 'f'}").run().output().get("data"),
        """
        {dbNumber: 5,
         dataPoints: {T: {value: 25.5, dataType: 'REAL', start: 0, size: 4, rawBuffer: [65, 204, 0, 0]},
                      P: {value: 1234, dataType: 'INT', start: 4, size: 2, rawBuffer: [4, 210]}},
         readOperations: [{start: 0, size: 6, bytesRead: 6}], totalDataPoints: 2, totalReads: 1}""");
  }

  @ParameterizedTest
  @ValueSource(strings = {"M", "I", "Q"})
  void readsEachArea(String area) {
    int mark = area.charAt(0);
    snap7.set(area, 7, "%02X".formatted(mark));
    JsonNode data =
        plc.run(
            "read.memory.multi",
            "{area: '"
                + area
                + "', dataPoints: [{name: 'all', start: 7, size: 1, dataType: 'BYTE'}, {name: 'six', start: 7, size: 1, dataType: 'BIT', bitPos: 6}]}");
    assertThat(data.path("area").asText()).isEqualTo(area);
    assertJson(data.at("/dataPoints/all/value"), "" + mark);
    assertJson(data.at("/dataPoints/six/value"), "true");
  }

  @ParameterizedTest
  @CsvSource({"34, 1", "35, 2"})
  void joinsPointsWithin32Bytes(int second, int reads) {
    JsonNode data =
        plc.run(
            "read.db.multi",
            "{dbNumber: 5, dataPoints: [{name: 'b', %s}, {name: 'a', %s}]}"
                .formatted(INT_AT.formatted(second), INT_AT.formatted(0)));
    assertThat(data.path("totalReads").asInt()).isEqualTo(reads);
    assertThat(relay.requests).hasSize(reads);
  }

  @Test
  void splitsAPointThatIsLargerThanThePdu() {
    String text = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".repeat(39).substring(0, 1000);
    snap7.set("DB3", 100, HexFormat.of().formatHex(text.getBytes(StandardCharsets.US_ASCII)));
    assertThat(read(3, "start: 100, size: 1000, dataType: 'CHAR'").asText())
        .isEqualTo(text)
        .endsWith("L");
    assertThat(sizesAsked()).containsExactly(222, 222, 222, 222, 112);
  }

  @Test
  void neverSplitsInsideANumber() {
    assertThat(read(5, "start: 1200, size: 400, dataType: 'LREAL'")).hasSize(50);
    assertThat(sizesAsked()).containsExactly(216, 184);
  }

  @Test
  void coalescesUpToThePduOr255Bytes() throws IOException {
    String params =
        IntStream.range(0, 200)
            .mapToObj(n -> "{name: 'p%d', %s}".formatted(n, INT_AT.formatted(2 * n)))
            .collect(Collectors.joining(",", "{dbNumber: 5, dataPoints: [", "]}"));
    assertJson(plc.kit.probe("plc"), "{pduSize: 240}");
    assertThat(plc.run("read.db.multi", params).get("readOperations").findValuesAsText("size"))
        .containsExactly("222", "178");
    try (Snap7 larger = new Snap7(480)) {
      plc.connect("{host: '127.0.0.1', port: %d, timeoutMs: 20000}".formatted(larger.port), false);
      assertThat(plc.run("read.db.multi", params).get("readOperations").findValuesAsText("size"))
          .containsExactly("254", "146");
    }
  }

  @Test
  void aGroupSharesRequestsAndKeepsFailuresApart() {
    snap7.set("DB5", 40, "00070008");
    plc.function("a", "read.db.multi", block(5, INT_AT.formatted(40)))
        .function("b", "read.db.multi", block(5, INT_AT.formatted(42)));
    JsonNode output = plc.node(new S7ReadGroup(), "{readAll: true}").run().output();
    assertThat(output.findValues("p").stream().map(point -> point.get("value").asInt()))
        .containsExactly(7, 8);
    assertThat(sizesAsked()).containsExactly(4);

    plc.function("beyond", "read.db.multi", block(5, INT_AT.formatted(5000)));
    output = plc.node(new S7ReadGroup(), "{readAll: true}").run().output();
    assertJson(output.at("/b/value/dataPoints/p/value"), "8");
    assertThat(output.at("/beyond/error").asText())
        .contains("DB5 bytes 5000 to 5001", "out of range");
    assertJson(output.at("/_meta/failed"), "1");
  }

  @Test
  void explainsAMissingBlock() {
    assertFails(ErrorCode.DEVICE_ERROR, "does not exist", () -> read(99, INT_AT.formatted(0)));
    assertFails(
        ErrorCode.DEVICE_ERROR, "Optimized block access", () -> read(5, INT_AT.formatted(2047)));
    assertThat(relay.connectionRequests).hasSize(1);
  }

  @Test
  void givesNullForNanAndRefusesABrokenString() {
    snap7.set("DB5", 60, "7FC00000");
    assertThat(read(5, "start: 60, size: 4, dataType: 'REAL'").isNull()).isTrue();
    assertFails(
        ErrorCode.DEVICE_ERROR,
        "192 of 127 characters",
        () -> read(5, "start: 60, size: 12, dataType: 'STRING'"));
  }

  private List<Integer> sizesAsked() {
    return relay.requests.stream()
        .map(request -> (int) ByteBuffer.wrap(request).getShort(23))
        .toList();
  }
}
