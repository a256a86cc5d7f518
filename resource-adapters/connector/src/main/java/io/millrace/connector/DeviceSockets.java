package io.millrace.connector;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;

/** Opens the TCP links that writes to machines travel on. */
public final class DeviceSockets {
  private DeviceSockets() {}

  /** The channel is in blocking mode. */
  public static SocketChannel connect(String host, int port, int timeoutMs) throws IOException {
    InetSocketAddress address = new InetSocketAddress(host.strip(), port);
    if (address.isUnresolved()) {
      throw new UnknownHostException(host);
    }
    SocketChannel channel = SocketChannel.open();
    try {
      Socket socket = channel.socket();
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      // Closing drops what is unsent: else a write would be delivered when the cable is back.
      socket.setSoLinger(true, 0);
      socket.connect(address, timeoutMs);
      return channel;
    } catch (IOException failed) {
      channel.close();
      throw failed;
    }
  }
}
