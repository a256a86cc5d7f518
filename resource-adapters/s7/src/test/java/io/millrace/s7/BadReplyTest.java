package io.millrace.s7;

import static io.millrace.connector.kit.PlcKit.assertFails;
import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.millrace.connector.kit.PlcKit;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BadReplyTest extends OnSnap7 {
  private static final String POINT = "start: 0, size: 2, dataType: 'INT'";
  private static final String WRITE = "{dbNumber: 5, start: 0, dataType: 'INT', value: 111}";

  @Test
  void saysHowToPermitPutGet() {
    relay.replies =
        reply ->
            HexFormat.of()
                .parseHex(
                    "0300001302F08032020000%02X%02X000000008104".formatted(reply[11], reply[12]));
    assertFails(ErrorCode.DEVICE_ERROR, "Permit access with PUT/GET", () -> plc.kit.probe("plc"));
    assertThat(
            assertFails(ErrorCode.DEVICE_ERROR, "PUT/GET", () -> plc.run("write.db", WRITE))
                .isCertain())
        .isTrue();
  }

  @Test
  void namesTheRackAndSlotThatWereRefused() {
    relay.confirmations = reply -> HexFormat.of().parseHex("0300000B06800001000180");
    assertFails(ErrorCode.NETWORK_ERROR, "refused rack 1, slot 2", () -> plc.kit.probe("plc"));
    assertThat(relay.connectionRequests.get(0)).endsWith(0x01, 0x22);
  }

  @Test
  void anEarlierReplyIsNotTakenForTheNext() {
    snap7.set("DB5", 0, "006F");
    List<byte[]> seen = new CopyOnWriteArrayList<>();
    relay.replies =
        reply -> {
          seen.add(reply);
          return seen.size() == 2 ? seen.get(0) : reply;
        };
    assertJson(read(5, POINT), "111");
    snap7.set("DB5", 0, "00DE");
    assertFails(ErrorCode.DEVICE_ERROR, "another request", () -> read(5, POINT));
    assertJson(read(5, POINT), "222");
  }

  @Test
  void silenceEndsInATimeout() {
    relay.replies = reply -> Arrays.copyOf(reply, 10);
    plc.connect(relay.config(300), true);
    assertFails(ErrorCode.NETWORK_ERROR, "timed out", () -> read(5, POINT));
  }

  @Test
  void aReplyCutAnywhereGivesNoValue() {
    for (int length = 0; length < 27; length++) {
      int kept = length;
      assertError(reply -> Arrays.copyOf(reply, kept), "read.db.multi", block(5, POINT));
      if (kept > 3) {
        assertError(
            reply -> ByteBuffer.wrap(Arrays.copyOf(reply, kept)).putShort(2, (short) kept).array(),
            "read.db.multi",
            block(5, POINT));
      }
    }
  }

  @Test
  void aChangeToAnyHeaderByteGivesNoValueAndNoConfirmation() {
    Random random = new Random(24);
    // Bytes 9 and 10 are reserved.
    IntStream.range(0, 25)
        .filter(index -> index != 9 && index != 10)
        .forEach(
            index -> {
              int flipped = 1 + random.nextInt(255);
              UnaryOperator<byte[]> change =
                  reply ->
                      ByteBuffer.wrap(reply).put(index, (byte) (reply[index] ^ flipped)).array();
              assertError(change, "read.db.multi", block(5, POINT));
              if (index < 21) {
                assertThat(failureOf(change, "write.db", WRITE))
                    .as("byte %d", index)
                    .isEqualTo(ErrorCode.OUTCOME_UNKNOWN);
              }
            });
  }

  @Test
  void randomRepliesGiveNoValue() {
    Random random = new Random(7);
    for (int round = 0; round < 60; round++) {
      byte[] noise = new byte[19 + random.nextInt(40)];
      random.nextBytes(noise);
      int genuine = random.nextInt(19);
      assertError(
          reply ->
              ByteBuffer.wrap(noise)
                  .put(0, reply, 0, genuine)
                  .putShort(2, (short) noise.length)
                  .array(),
          "read.db.multi",
          block(5, POINT));
    }
  }

  private void assertError(UnaryOperator<byte[]> change, String type, String params) {
    assertThat(failureOf(change, type, params))
        .isIn(ErrorCode.DEVICE_ERROR, ErrorCode.NETWORK_ERROR);
  }

  /** On a fresh adapter, so that no backoff answers in place of the reply. */
  private ErrorCode failureOf(UnaryOperator<byte[]> change, String type, String params) {
    relay.replies = change;
    relay.hangsUpAfterReply = true;
    relay.requests.clear();
    try (PlcKit fresh = new PlcKit(new Siemens(), relay.config(20_000))) {
      NodeFailure failure = catchThrowableOfType(NodeFailure.class, () -> fresh.run(type, params));
      assertThat(failure).isNotNull();
      assertThat(relay.requests).hasSize(1);
      return failure.code();
    }
  }
}
