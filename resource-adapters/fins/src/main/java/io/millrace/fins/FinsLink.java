package io.millrace.fins;

import io.millrace.connector.Link;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A UDP socket that hears one PLC or gateway. No datagram is ever sent twice. */
public final class FinsLink implements Link {
  /** More than any frame, so that an overlong reply is not cut to the right length. */
  private static final int BUFFER_SIZE = 4096;

  private final DatagramSocket socket;
  private final InetSocketAddress plc;
  private final AtomicInteger serviceIds;
  private final byte[] buffer = new byte[BUFFER_SIZE];

  FinsLink(FinsConfig config, AtomicInteger serviceIds) throws IOException {
    this.serviceIds = serviceIds;
    plc = new InetSocketAddress(InetAddress.getByName(config.host().strip()), config.port());
    socket = new DatagramSocket(null);
    try {
      // Links to several PLCs may need the same local port.
      socket.setReuseAddress(config.localPort() != 0);
      socket.bind(new InetSocketAddress(config.localPort()));
      socket.connect(plc);
    } catch (IOException failed) {
      socket.close();
      throw failed;
    }
  }

  Route route(FinsConfig config) throws IOException {
    InetAddress own = socket.getLocalAddress();
    if (own == null) {
      throw new SocketException("the link is closed");
    }
    return Route.of(config, plc.getAddress(), own);
  }

  Command.Reply exchange(Command command, FinsConfig config) throws IOException {
    int serviceId = serviceIds.incrementAndGet();
    byte[] frame = command.encode(route(config), serviceId);
    socket.send(new DatagramPacket(frame, frame.length));
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(config.timeoutMs());
    long leftMs = config.timeoutMs();
    while (leftMs > 0) {
      Optional<Command.Reply> reply = command.decode(receive((int) leftMs), serviceId);
      if (reply.isPresent()) {
        return reply.get();
      }
      leftMs = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
    }
    throw new SocketTimeoutException(
        "timed out after %d ms. Check the FINS node numbers of both ends"
            .formatted(config.timeoutMs()));
  }

  /** Empty after silence. */
  private byte[] receive(int waitMs) throws IOException {
    DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
    socket.setSoTimeout(waitMs);
    try {
      socket.receive(packet);
      return Arrays.copyOf(buffer, packet.getLength());
    } catch (SocketTimeoutException silence) {
      return new byte[0];
    }
  }

  @Override
  public boolean isAlive() {
    return !socket.isClosed();
  }

  @Override
  public void close() {
    socket.close();
  }
}
