package io.millrace.fins;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.BadReplyException;
import io.millrace.connector.Call;
import io.millrace.connector.codec.ReadBack;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** One PLC for the length of one call. A reply is used only if it has the right length. */
record Plc(FinsLink link, Call<FinsConfig> call) {
  /** Two bytes for each word, or one for each bit. */
  byte[] read(Place place, int items) throws IOException {
    byte[] data = ask(Command.read(addressOf(place), items), "read " + place.describe(items));
    if (place.area() == Area.TASK_STATUS && data.length == items) {
      // A task's status is a single byte.
      ByteBuffer words = ByteBuffer.allocate(2 * items);
      for (byte status : data) {
        words.put((byte) 0).put(status);
      }
      return words.array();
    }
    requireLength(data, items * place.bytesEach());
    if (place.ofBits() && IntStream.range(0, items).anyMatch(index -> (data[index] & ~1) != 0)) {
      throw new BadReplyException("it holds a bit that is neither 0 nor 1");
    }
    return data;
  }

  void write(Place place, byte[] data, ObjectNode record) throws IOException {
    int items = data.length / place.bytesEach();
    send(Command.write(addressOf(place), items, data), place.describe(items), record);
  }

  /** Announces a command that changes the PLC, and sends it once. */
  void send(Command command, String target, ObjectNode record) throws IOException {
    call.beginWrite(record.deepCopy().put("target", target));
    requireLength(ask(command, "write " + target), 0);
  }

  void verify(Place place, byte[] expected) throws IOException {
    int items = expected.length / place.bytesEach();
    ReadBack.verify(place.describe(items), expected, () -> read(place, items));
  }

  int addressOf(Place place) {
    return place.address(call.config().series());
  }

  byte[] ask(Command command, String purpose) throws IOException {
    Command.Reply reply;
    try {
      reply = link.exchange(command, call.config());
    } catch (PortUnreachableException undelivered) {
      throw new NodeFailure(
              ErrorCode.NETWORK_ERROR,
              "nothing listens on UDP port %d of %s"
                  .formatted(call.config().port(), call.config().host()),
              undelivered)
          .certain();
    }
    if (reply.endCode != 0) {
      throw EndCodes.failure(reply.endCode, purpose);
    }
    return reply.data;
  }

  static void requireLength(byte[] data, int expected) throws BadReplyException {
    if (data.length != expected) {
      throw new BadReplyException(
          "it holds %d bytes, where %d are due".formatted(data.length, expected));
    }
  }
}
