package io.millrace.modbus;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.modbus.Plant.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadReplyTest {
  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtuOverTcp"})
  void aLateReplyIsNotTakenForTheNext(String transport) throws IOException {
    try (ScriptedDevice device = new ScriptedDevice(transport);
        Plant plant = new Plant(device.config(1000))) {
      device.hold(0, "006F");
      device.hold(50, "00DE");
      // One request at a time, as on the line behind a gateway; the first is answered on the next
      // link.
      device.spoilFrame =
          frame -> {
            synchronized (device) {
              if (device.links.size() == 1) {
                await().pollInterval(Duration.ofMillis(10)).until(() -> device.links.size() == 2);
              } else {
                LockSupport.parkNanos(50_000_000);
              }
              return frame;
            }
          };
      assertFails(
          ErrorCode.NETWORK_ERROR, "timed out after 1000 ms", () -> plant.read("{address: 0}"));
      assertJson(plant.read("{address: 50}"), "[222]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtuOverTcp"})
  void cutOffAndRandomRepliesNeverGiveAValue(String transport) throws IOException {
    Random random = new Random(502);
    List<UnaryOperator<byte[]>> faults = new ArrayList<>();
    int length = transport.equals("tcp") ? 13 : 9;
    for (int index = 0; index < length; index++) {
      int at = index;
      byte[] noise = new byte[1 + random.nextInt(300)];
      random.nextBytes(noise);
      faults.add(frame -> Arrays.copyOf(frame, at));
      faults.add(frame -> noise);
      // Modbus TCP has no checksum, so only a change before the data can be seen.
      if (at < 9) {
        faults.add(frame -> ByteBuffer.wrap(frame).put(at, (byte) (frame[at] ^ 0x10)).array());
      }
    }
    for (UnaryOperator<byte[]> fault : faults) {
      try (ScriptedDevice device = new ScriptedDevice(transport);
          Plant plant = new Plant(device.config(20_000))) {
        device.spoilFrame = fault;
        device.hangUpAfterReply = true;
        assertThatThrownBy(() -> plant.read("{address: 0, quantity: 2}"))
            .isInstanceOfSatisfying(
                NodeFailure.class,
                failure ->
                    assertThat(failure.code())
                        .isIn(ErrorCode.DEVICE_ERROR, ErrorCode.NETWORK_ERROR));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"03020001", "03040001", "0306000100020003", "040400010002", "8402", "830200"})
  void aWellFramedReplyToAnotherQuestionIsRefused(String reply) throws IOException {
    try (ScriptedDevice device = new ScriptedDevice("tcp");
        Plant plant = new Plant(device.config(20_000))) {
      device.spoilPdu = pdu -> HexFormat.of().parseHex(reply);
      assertFails(
          ErrorCode.DEVICE_ERROR, "bad reply", () -> plant.read("{address: 0, quantity: 2}"));
      device.spoilPdu = pdu -> pdu;
      assertJson(plant.read("{address: 0, quantity: 2}"), "[0, 0]");
    }
  }
}
