package io.millrace.fins;

import io.millrace.connector.BadReplyException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A FINS command and its parameters. It knows no socket. */
final class Command {
  /** Items in one frame. */
  static final int LONGEST_READ = 999;

  static final int LONGEST_WRITE = 996;

  private static final int SERVICE_ID = 9;
  private static final int HEADER = 10;
  private static final int END_CODE = 12;
  private static final int DATA = 14;
  private static final int IS_REPLY = 0x40;

  /** Without the flags for a relay error and for errors of the CPU, such as a low battery. */
  private static final int END_CODE_MASK = 0x7F3F;

  private final short code;
  private final byte[] parameters;

  private Command(int code, ByteBuffer parameters) {
    this.code = (short) code;
    this.parameters = new byte[parameters.position()];
    parameters.get(0, this.parameters);
  }

  /** An address is an area code, a word of 16 bits and a bit of 8. */
  static Command read(int address, int items) {
    return new Command(0x0101, ByteBuffer.allocate(6).putInt(address).putShort((short) items));
  }

  static Command write(int address, int items, byte[] data) {
    return new Command(
        0x0102,
        ByteBuffer.allocate(6 + data.length).putInt(address).putShort((short) items).put(data));
  }

  static Command force(int address, boolean on) {
    return forcing(address, on ? 1 : 0);
  }

  /** Ends forcing, and leaves the bit as it is. */
  static Command release(int address) {
    return forcing(address, 0xFFFF);
  }

  static Command readClock() {
    return new Command(0x0701, ByteBuffer.allocate(0));
  }

  private static Command forcing(int address, int operation) {
    return new Command(
        0x2301,
        ByteBuffer.allocate(8).putShort((short) 1).putShort((short) operation).putInt(address));
  }

  /** The frame asks for a reply, and may cross two gateways. */
  byte[] encode(Route route, int serviceId) {
    ByteBuffer frame = ByteBuffer.allocate(END_CODE + parameters.length);
    IntStream.of(
            0x80,
            0,
            2,
            route.destinationNetwork(),
            route.destinationNode(),
            route.destinationUnit(),
            route.sourceNetwork(),
            route.sourceNode(),
            route.sourceUnit(),
            serviceId)
        .forEach(field -> frame.put((byte) field));
    return frame.putShort(code).put(parameters).array();
  }

  /** Empty where the datagram is not the reply to this command. */
  Optional<Reply> decode(byte[] datagram, int serviceId) throws BadReplyException {
    if (datagram.length < HEADER
        || (datagram[0] & IS_REPLY) == 0
        || datagram[SERVICE_ID] != (byte) serviceId) {
      return Optional.empty();
    }
    if (datagram.length < DATA) {
      throw new BadReplyException("it ends before its end code");
    }
    ByteBuffer frame = ByteBuffer.wrap(datagram);
    return frame.getShort(HEADER) == code
        ? Optional.of(
            new Reply(
                frame.getShort(END_CODE) & END_CODE_MASK,
                Arrays.copyOfRange(datagram, DATA, datagram.length)))
        : Optional.empty();
  }

  /** An end code of 0 is success. */
  static final class Reply {
    final int endCode;
    final byte[] data;

    private Reply(int endCode, byte[] data) {
      this.endCode = endCode;
      this.data = data;
    }
  }
}
