package io.millrace.fins;

import static io.millrace.connector.kit.PlcKit.assertFails;
import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.nodes.omron.OmronRead;
import io.millrace.nodes.omron.OmronReadClock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadTest extends OnSimulator {
  @Test
  void givesTheDocumentedShape() {
    device.set(DM, 100, 0x0000, 0x4291, 1024);
    device.set(CIO, 50, 8);
    plc.function(
        "f",
        "read",
        points(
            at("DM", 100, "Real"), at("DM", 102, "Word"), at("CIO", 50, "Bit") + ", bitOffset: 3"));
    assertJson(
        plc.node(new OmronRead(), "{functionId: 'f'}").run().output().get("data"),
        """
        {results: {p0: {values: [72.5], dataType: 'Real', memoryArea: 'DM', address: 100, count: 1},
                   p1: {values: [1024], dataType: 'Word', memoryArea: 'DM', address: 102, count: 1},
                   p2: {values: [true], dataType: 'Bit', memoryArea: 'CIO', address: 50, count: 1}}}""");
    assertThat(device.commands()).containsExactly("0101820064000003", "0101300032030001");
  }

  @Test
  void readsFlagsAndTasksAsOneByteEach() {
    device.set(0x09, 5, 1, 0, 1);
    device.set(0x46, 2, 1, 2);
    assertJson(read(at("TIM_CT_FLAG", 5, "Bit") + ", count: 3"), "[true, false, true]");
    assertJson(read(at("TASK_STATUS", 2, "Word") + ", count: 2"), "[1, 2]");
  }

  @ParameterizedTest
  @CsvSource({"105, 1", "106, 2"})
  void joinsOverAGapOfFourWords(int second, int frames) {
    device.set(DM, second, 7);
    assertJson(
        plc.run("read", points(at("DM", second, "Word"), DM100)).at("/results/p0/values"), "[7]");
    assertThat(device.commands()).hasSize(frames);
  }

  @Test
  void keepsBanksAndBitsApart() {
    plc.run(
        "read",
        points(
            at("EM", 0, "Word") + ", emBank: 1",
            at("EM", 1, "Word") + ", emBank: 2",
            at("EM", 0, "Bit") + ", emBank: 1"));
    assertThat(device.commands())
        .containsExactly("0101A10000000001", "0101A20001000001", "0101210000000001");
  }

  @Test
  void splitsALongPointBetweenItsValues() {
    device.set(DM, 998, 2, 1);
    assertJson(read(at("DM", 0, "DWord") + ", count: 600").get(499), "65538");
    assertThat(device.commands()).containsExactly("01018200000003E6", "01018203E60000CA");
  }

  @Test
  void aRefusedPointLeavesTheOthersTheirValues() {
    device.set(DM, 32767, 5);
    JsonNode results =
        plc.run("read", points(at("DM", 32767, "Word"), at("DM", 32768, "Word"))).get("results");
    assertJson(results.at("/p0/values"), "[5]");
    assertJson(
        results.get("p1"),
        """
        {error: 'the PLC did not read DM 32768: end code 1103, the address is out of range', category: 'DEVICE_ERROR',
         endCode: '1103', dataType: 'Word', memoryArea: 'DM', address: 32768, count: 1}""");
  }

  @Test
  void aLowBatteryIsNoError() {
    device.set(DM, 100, 42);
    device.replies = reply -> List.of(withEndCode(reply, 0x0040));
    assertJson(read(DM100), "[42]");
  }

  @Test
  void aRoutingErrorFailsTheNode() {
    device.replies = reply -> List.of(withEndCode(reply, 0x8501));
    assertFails(ErrorCode.NETWORK_ERROR, "end code 0501", () -> read(DM100));
  }

  @Test
  void readsTheClock() {
    plc.function("f", "read.clock", "{}");
    assertJson(
        plc.node(new OmronReadClock(), "{functionId: 'f'}").run().output().get("data"),
        "{timestamp: '2026-04-21T08:30:42Z', dayOfWeek: 2}");
    for (String broken :
        List.of("26023008304202", "2604210A304202", "26042108304207", "00000000000000")) {
      device.clock = broken;
      assertFails(ErrorCode.DEVICE_ERROR, "no time", () -> plc.kit.call("plc", "f"));
    }
  }

  @Test
  void takesItsNodesFromTheIpAddresses() {
    assertJson(plc.kit.probe("plc"), "{destinationNode: 1, sourceNode: 1}");
  }
}
