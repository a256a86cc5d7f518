package io.millrace.modbus;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import io.millrace.connector.BadReplyException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Unit, PDU and CRC. A frame does not state its length, so that follows from its function. */
final class RtuFraming implements Framing {
  @Override
  public byte[] exchange(Line line, int unit, byte[] pdu) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(pdu.length + 3).put((byte) unit).put(pdu);
    line.write(frame.put(crc(frame)).array());
    while (true) {
      ByteBuffer reply = nextFrame(line);
      if (reply.get(0) == (byte) unit) {
        return written(reply, 1);
      }
    }
  }

  private static ByteBuffer nextFrame(Line line) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(1 + LONGEST_PDU).put(line.next(2));
    int function = frame.get(1) & 0xFF;
    int rest =
        switch (function) {
          case 1, 2, 3, 4, 23 -> frame.put(line.next(1)).get(2) & 0xFF;
          case 5, 6, 15, 16 -> 4;
          case 22 -> 6;
          case 24 -> frame.put(line.next(2)).getChar(2);
          default -> function > 0x80 ? 1 : Integer.MAX_VALUE;
        };
    if (rest > frame.remaining()) {
      throw new BadReplyException("it is no RTU frame; check the transport, speed and parity");
    }
    frame.put(line.next(rest));
    if (!Arrays.equals(line.next(2), crc(frame))) {
      throw new BadReplyException("its checksum is wrong; check the wiring, speed and parity");
    }
    return frame;
  }

  private static byte[] written(ByteBuffer frame, int from) {
    byte[] bytes = new byte[frame.position() - from];
    frame.get(from, bytes);
    return bytes;
  }

  private static byte[] crc(ByteBuffer frame) {
    int[] crc = ModbusUtil.calculateCRC(written(frame, 0), 0, frame.position());
    return new byte[] {(byte) crc[0], (byte) crc[1]};
  }
}
