package io.millrace.fins;

import static io.millrace.connector.kit.PlcKit.assertFails;
import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.millrace.connector.kit.PlcKit;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BadReplyTest extends OnSimulator {
  private static byte[] stray(byte[] reply) {
    return ByteBuffer.wrap(reply.clone())
        .put(9, (byte) (reply[9] + 1))
        .putShort(14, (short) 999)
        .array();
  }

  @Test
  void aReplyWithAnotherServiceIdIsDropped() {
    device.set(DM, 100, 42);
    device.replies = reply -> List.of(stray(reply), reply);
    assertJson(read(DM100), "[42]");

    device.replies = reply -> List.of(stray(reply));
    plc.connect(device.config("timeoutMs: 300"), true);
    assertFails(ErrorCode.NETWORK_ERROR, "timed out", () -> read(DM100));
  }

  @Test
  void aDoubledReplyDoesNotAnswerTheNextRequest() {
    device.replies = reply -> List.of(reply, reply);
    for (int value = 0; value < 300; value++) {
      device.set(DM, 100, value);
      assertJson(read(DM100), "[" + value + "]");
    }
  }

  @Test
  void aReplyOfAnyOtherLengthGivesNoValue() {
    IntStream.rangeClosed(0, 20)
        .filter(length -> length != 16)
        .forEach(
            length ->
                assertError(
                    reply -> Arrays.copyOf(reply, length),
                    length < 10 ? ErrorCode.NETWORK_ERROR : ErrorCode.DEVICE_ERROR,
                    "read",
                    points(DM100)));
  }

  @Test
  void aWriteIsConfirmedOnlyByAnExactReply() {
    for (int length : new int[] {12, 13, 15, 16}) {
      assertError(
          reply -> Arrays.copyOf(reply, length),
          ErrorCode.OUTCOME_UNKNOWN,
          "write",
          "{" + DM100 + ", values: 1}");
    }
  }

  @Test
  void aBitIsZeroOrOne() {
    assertError(
        reply -> ByteBuffer.wrap(reply).put(14, (byte) 2).array(),
        ErrorCode.DEVICE_ERROR,
        "read",
        points(at("CIO", 0, "Bit")));
  }

  @Test
  void randomRepliesGiveNoValue() {
    Random random = new Random(25);
    for (int round = 0; round < 80; round++) {
      byte[] noise = new byte[17 + random.nextInt(40)];
      random.nextBytes(noise);
      int genuine = round < 8 ? round : 12 + random.nextInt(3);
      assertError(
          reply -> ByteBuffer.wrap(noise).put(0, reply, 0, genuine).array(),
          genuine < 10 ? ErrorCode.NETWORK_ERROR : null,
          "bit.control",
          "{memoryArea: 'CIO', address: 0, bitOffset: 0, action: 'Toggle'}");
    }
    assertThat(device.commands())
        .as("no toggle was written on a guess")
        .containsOnly("0101300000000001");
  }

  @Test
  void aClosedPortIsNamedAndAWriteToItIsKnownToHaveFailed() {
    device.close();
    assertThat(
            assertFails(
                    ErrorCode.NETWORK_ERROR,
                    "nothing listens on UDP port",
                    () -> plc.run("write", "{" + DM100 + ", values: 1}"))
                .isCertain())
        .isTrue();
  }

  /** On a fresh adapter, so that no backoff answers in place of the reply. */
  private void assertError(
      UnaryOperator<byte[]> change, @Nullable ErrorCode code, String type, String params) {
    device.replies = reply -> List.of(change.apply(reply));
    try (PlcKit fresh =
        new PlcKit(
            new Omron(),
            device.config("timeoutMs: " + (code == ErrorCode.NETWORK_ERROR ? 100 : 20_000)))) {
      NodeFailure failure = catchThrowableOfType(NodeFailure.class, () -> fresh.run(type, params));
      assertThat(failure).isNotNull();
      assertThat(failure.code())
          .isIn(
              code == null
                  ? List.of(ErrorCode.DEVICE_ERROR, ErrorCode.NETWORK_ERROR)
                  : List.of(code));
    }
  }
}
