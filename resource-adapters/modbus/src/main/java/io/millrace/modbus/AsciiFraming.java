package io.millrace.modbus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.connector.BadReplyException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** A colon, then unit, PDU and LRC in hex, and a line end. */
final class AsciiFraming implements Framing {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  @Override
  public byte[] exchange(Line line, int unit, byte[] pdu) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(pdu.length + 2).put((byte) unit).put(pdu);
    frame.put((byte) -sum(frame.array()));
    line.write((":" + HEX.formatHex(frame.array()) + "\r\n").getBytes(UTF_8));
    while (true) {
      byte[] reply = nextFrame(line);
      if (reply.length < 4 || sum(reply) != 0) {
        throw new BadReplyException("its checksum is wrong; check the wiring, speed and parity");
      }
      if (reply[0] == (byte) unit) {
        return Arrays.copyOfRange(reply, 1, reply.length - 1);
      }
    }
  }

  private static byte[] nextFrame(Line line) throws IOException {
    while (line.next() != ':') {
      // What stands between frames means nothing.
    }
    StringBuilder digits = new StringBuilder();
    int next = line.next();
    while (HexFormat.isHexDigit(next) && digits.length() < 2 * (LONGEST_PDU + 2)) {
      digits.append((char) next);
      next = line.next();
    }
    if (next != '\r' || line.next() != '\n' || digits.length() % 2 != 0) {
      throw new BadReplyException("it is no ASCII frame; check the transport, speed and parity");
    }
    return HEX.parseHex(digits);
  }

  private static byte sum(byte[] bytes) {
    int sum = 0;
    for (byte one : bytes) {
      sum += one;
    }
    return (byte) sum;
  }
}
