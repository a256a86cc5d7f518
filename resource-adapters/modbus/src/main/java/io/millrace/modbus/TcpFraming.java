package io.millrace.modbus;

import io.millrace.connector.BadReplyException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;

/** The MBAP header: transaction, protocol, length and unit. */
final class TcpFraming implements Framing {
  private static final int HEADER = 7;

  /** A gateway may hand a late reply to a new link, so links do not all count from the same id. */
  private short transaction = (short) ThreadLocalRandom.current().nextInt();

  @Override
  public byte[] exchange(Line line, int unit, byte[] pdu) throws IOException {
    transaction++;
    ByteBuffer frame = ByteBuffer.allocate(HEADER + pdu.length);
    frame.putShort(transaction).putShort((short) 0).putShort((short) (pdu.length + 1));
    line.write(frame.put((byte) unit).put(pdu).array());
    while (true) {
      ByteBuffer header = ByteBuffer.wrap(line.next(HEADER));
      int length = header.getChar(4) - 1;
      if (header.getShort(2) != 0 || length < 2 || length > LONGEST_PDU) {
        throw new BadReplyException("it has no Modbus TCP header; the transport may be rtuOverTcp");
      }
      byte[] reply = line.next(length);
      if (header.getShort(0) == transaction) {
        if (header.get(6) != (byte) unit) {
          throw new BadReplyException(
              "unit %d answered for unit %d".formatted(header.get(6) & 0xFF, unit));
        }
        return reply;
      }
    }
  }
}
