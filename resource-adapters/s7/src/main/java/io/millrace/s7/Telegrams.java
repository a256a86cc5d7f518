package io.millrace.s7;

import com.sourceforge.snap7.moka7.S7;
import io.millrace.connector.BadReplyException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** What is checked and changed in the telegrams of Moka7. Offsets count from a packet's start. */
final class Telegrams {
  private static final int COTP_TYPE = 5;
  private static final int REFERENCE = 11;
  private static final int PARAMETER_LENGTH = 13;
  private static final int DATA_LENGTH = 15;

  // In a request.
  private static final int REMOTE_TSAP = 20;
  private static final int FUNCTION = 17;
  private static final int ITEM_KIND = 22;
  private static final int ITEM_COUNT = 23;
  private static final int ADDRESS_LOW = 30;
  private static final int DATA_KIND = 32;
  private static final int DATA_BITS = 33;

  // In a reply.
  private static final int MESSAGE_TYPE = 8;
  private static final int ERROR = 17;
  private static final int PARAMETERS = 19;
  private static final int ITEM_RESULT = 21;
  private static final int ITEM_DATA = 25;

  private static final int READ = 4;
  private static final int WRITE = 5;

  private Telegrams() {}

  /** Moka7 keeps this in a static array, where two links that open at once would mix it up. */
  static byte[] addressed(byte[] connectionRequest, short remoteTsap) {
    return ByteBuffer.wrap(connectionRequest).putShort(REMOTE_TSAP, remoteTsap).array();
  }

  static boolean confirmsConnection(byte[] reply) {
    return reply[COTP_TYPE] == (byte) 0xD0;
  }

  static byte[] numbered(byte[] request, short reference) {
    return ByteBuffer.wrap(request).putShort(REFERENCE, reference).array();
  }

  /** Turns the write of one byte, 0 or 1, into S7's write of a single bit. */
  static byte[] narrowedToBit(byte[] write, int bit) {
    return ByteBuffer.wrap(write)
        .put(ITEM_KIND, (byte) 1)
        .put(ADDRESS_LOW, (byte) (write[ADDRESS_LOW] | bit))
        .put(DATA_KIND, (byte) 3)
        .putShort(DATA_BITS, (short) 1)
        .array();
  }

  /** The CPU's reason, if it refused. Throws where the reply does not fit its request exactly. */
  static Optional<String> refusalIn(byte[] reply, byte[] request) throws BadReplyException {
    require(
        reply.length >= PARAMETERS
            && Arrays.equals(reply, 4, MESSAGE_TYPE, request, 4, MESSAGE_TYPE)
            && (reply[MESSAGE_TYPE] == 2 || reply[MESSAGE_TYPE] == 3),
        "it is not an S7 reply");
    require(
        S7.GetWordAt(reply, REFERENCE) == S7.GetWordAt(request, REFERENCE),
        "it belongs to another request");
    int parameters = S7.GetWordAt(reply, PARAMETER_LENGTH);
    require(
        reply.length == PARAMETERS + parameters + S7.GetWordAt(reply, DATA_LENGTH),
        "its length is not what it announces");
    int error = S7.GetWordAt(reply, ERROR);
    if (error != 0) {
      require(
          reply.length <= ITEM_RESULT || reply[ITEM_RESULT] != (byte) 0xFF,
          "it reports both an error and success");
      return Optional.of(Refusals.ofRequest(error));
    }
    int function = request[FUNCTION];
    require(
        reply[MESSAGE_TYPE] == 3 && parameters > 0 && reply[PARAMETERS] == function,
        "it answers another function");
    if (function != READ && function != WRITE) {
      return Optional.empty();
    }
    require(
        parameters == 2 && reply[PARAMETERS + 1] == 1 && reply.length > ITEM_RESULT,
        "it does not hold one item");
    require(function == READ || reply.length == ITEM_RESULT + 1, "it is too long for a write");
    if (reply[ITEM_RESULT] != (byte) 0xFF) {
      return Optional.of(Refusals.ofItem(reply[ITEM_RESULT] & 0xFF));
    }
    if (function == READ) {
      int size = S7.GetWordAt(request, ITEM_COUNT);
      require(
          reply.length == ITEM_DATA + size && announcedBits(reply) == 8 * size,
          "it does not hold the %d bytes that were asked for".formatted(size));
    }
    return Optional.empty();
  }

  private static int announcedBits(byte[] reply) {
    int length = S7.GetWordAt(reply, ITEM_RESULT + 2);
    return switch (reply[ITEM_RESULT + 1]) {
      case 4 -> length;
      case 9 -> 8 * length;
      default -> -1;
    };
  }

  private static void require(boolean holds, String otherwise) throws BadReplyException {
    if (!holds) {
      throw new BadReplyException(otherwise);
    }
  }
}
