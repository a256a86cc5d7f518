package io.millrace.nodes.mail;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * Keeps hold of the one socket that Jakarta Mail opens, since that library has no way to cancel.
 */
final class AbortableSockets extends SocketFactory {
  private final SocketFactory source;
  private @Nullable Socket socket;
  private boolean aborted;

  AbortableSockets(SocketFactory source) {
    this.source = source;
  }

  synchronized void abort() {
    aborted = true;
    try {
      if (socket != null && !socket.isClosed()) {
        // Without this, closing a TLS socket waits for a write that is stuck.
        socket.setSoLinger(socket instanceof SSLSocket, 0);
        socket.close();
      }
    } catch (IOException alreadyBroken) {
      socket = null;
    }
  }

  @Override
  public synchronized Socket createSocket() throws IOException {
    if (aborted) {
      throw new InterruptedIOException("the node was stopped");
    }
    socket = source.createSocket();
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return createSocket(InetAddress.getByName(host), port);
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return createSocket(host, port, null, 0);
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress localHost, int localPort)
      throws IOException {
    return createSocket(InetAddress.getByName(host), port, localHost, localPort);
  }

  @Override
  public Socket createSocket(
      InetAddress host, int port, @Nullable InetAddress localHost, int localPort)
      throws IOException {
    Socket created = createSocket();
    created.bind(new InetSocketAddress(localHost, localPort));
    created.connect(new InetSocketAddress(host, port));
    return created;
  }
}
