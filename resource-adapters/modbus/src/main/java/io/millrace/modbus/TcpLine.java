package io.millrace.modbus;

import io.millrace.connector.DeviceSockets;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** A TCP link. It does not block, so it can tell at no cost that the device has closed it. */
final class TcpLine extends Line {
  private final SocketChannel channel;
  private final Selector selector;

  TcpLine(ModbusConfig config) throws IOException {
    channel = DeviceSockets.connect(config.target(), config.port(), config.timeoutMs());
    try {
      selector = Selector.open();
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    } catch (IOException failed) {
      channel.close();
      throw failed;
    }
  }

  @Override
  void write(byte[] frame) throws IOException {
    if (channel.write(ByteBuffer.wrap(frame)) < frame.length) {
      throw new IOException("the link takes no more data");
    }
  }

  @Override
  void receive(int waitMs) throws IOException {
    try {
      selector.select(ready -> {}, waitMs);
    } catch (ClosedSelectorException closed) {
      throw new ClosedChannelException();
    }
    if (channel.read(input) < 0) {
      throw new EOFException("the device closed the link");
    }
  }

  /** Bytes that nobody asked for mean that the link is out of step. */
  @Override
  public boolean isAlive() {
    try {
      return !input.hasRemaining() && channel.read(ByteBuffer.allocate(1)) == 0;
    } catch (IOException closed) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }
}
