package io.millrace.connector.kit;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A loopback path to a test's peer. A subclass decides what becomes of the bytes on it. */
public abstract class TcpRelay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();

  protected TcpRelay() throws IOException {}

  /** Takes the bytes of one read, and returns whether the link stays open. */
  protected abstract boolean pass(byte[] bytes, boolean fromPeer, OutputStream onward)
      throws IOException;

  public final int port() {
    return listener.getLocalPort();
  }

  public final void forwardTo(int peerPort) {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            sockets.add(client);
            inBackground(() -> link(client, peerPort));
          }
        });
  }

  /** Ends the links that are open, and goes on taking new ones. */
  public final void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public final void close() throws IOException {
    listener.close();
    cut();
  }

  private void link(Socket client, int peerPort) throws IOException {
    try (client;
        Socket peer = new Socket(InetAddress.getLoopbackAddress(), peerPort)) {
      sockets.add(peer);
      inBackground(() -> copy(peer, client, true));
      copy(client, peer, false);
    }
  }

  private void copy(Socket from, Socket to, boolean fromPeer) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[65_536];
      int count;
      do {
        count = from.getInputStream().read(buffer);
      } while (count > 0 && pass(Arrays.copyOf(buffer, count), fromPeer, to.getOutputStream()));
    }
  }

  private static void inBackground(SocketWork work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // One side has hung up and the other now sees the same, or the test is over.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private interface SocketWork {
    void run() throws IOException;
  }
}
