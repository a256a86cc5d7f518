package io.millrace.s7;

import com.sourceforge.snap7.moka7.S7;
import io.millrace.connector.BadReplyException;
import io.millrace.connector.DeviceSockets;
import io.millrace.connector.Link;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** ISO on TCP (RFC 1006): whole packets, each of which starts with 03, 00 and its length. */
final class IsoSocket implements Link {
  /** The TPKT and COTP headers of a data packet. */
  static final int HEADER = 7;

  private static final int LONGEST = 1024;

  private final SocketChannel channel;
  private final int timeoutMs;

  IsoSocket(S7Config config) throws IOException {
    timeoutMs = config.timeoutMs();
    channel = DeviceSockets.connect(config.host(), config.port(), timeoutMs);
  }

  byte[] exchange(byte[] request) throws IOException {
    channel.socket().getOutputStream().write(request);
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
    byte[] packet;
    do {
      packet = receive(deadline);
    } while (packet.length == HEADER); // Some CPUs send an empty packet first.
    return packet;
  }

  private byte[] receive(long deadline) throws IOException {
    byte[] packet = new byte[LONGEST];
    fill(packet, 0, 4, deadline);
    int length = S7.GetWordAt(packet, 2);
    if (packet[0] != 3 || packet[1] != 0 || length < HEADER || length > LONGEST) {
      throw new BadReplyException("it is not ISO on TCP; is this the port of an S7?");
    }
    fill(packet, 4, length, deadline);
    return Arrays.copyOf(packet, length);
  }

  private void fill(byte[] packet, int from, int to, long deadline) throws IOException {
    for (int filled = from; filled < to; ) {
      long leftMs = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (leftMs < 0) {
        throw new SocketTimeoutException("Read timed out");
      }
      channel.socket().setSoTimeout((int) leftMs + 1);
      int count = channel.socket().getInputStream().read(packet, filled, to - filled);
      if (count < 0) {
        throw new EOFException("the PLC closed the link");
      }
      filled += count;
    }
  }

  /** Bytes that nobody asked for mean that the link is out of step. */
  @Override
  public boolean isAlive() {
    try {
      channel.configureBlocking(false);
      boolean quiet = channel.read(ByteBuffer.allocate(1)) == 0;
      channel.configureBlocking(true);
      return quiet;
    } catch (IOException closed) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
