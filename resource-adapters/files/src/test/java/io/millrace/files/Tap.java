package io.millrace.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands between client and server, keeps what the client sends, and can act in mid-transfer. */
final class Tap implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private long bytesToGo = Long.MAX_VALUE;
  private Runnable action = () -> {};

  Tap(int serverPort) throws IOException {
    background(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            sockets.add(client);
            background(
                () -> {
                  try (client;
                      Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
                    background(() -> pass(server, client, OutputStream.nullOutputStream()));
                    return pass(client, server, sent);
                  }
                });
          }
          return 0;
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  boolean saw(String text, Charset charset) {
    return sent.toString(ISO_8859_1).contains(new String(text.getBytes(charset), ISO_8859_1));
  }

  synchronized void after(long bytes, Runnable then) {
    bytesToGo = bytes;
    action = then;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private synchronized void count(int bytes) {
    bytesToGo -= bytes;
    if (bytesToGo < 0) {
      bytesToGo = Long.MAX_VALUE;
      action.run();
    }
  }

  private int pass(Socket from, Socket to, OutputStream copy) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[65536];
      for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
        count(length);
        copy.write(buffer, 0, length);
        to.getOutputStream().write(buffer, 0, length);
      }
      return 0;
    }
  }

  private static void background(Callable<Integer> work) {
    Thread thread = new Thread(new java.util.concurrent.FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }
}
