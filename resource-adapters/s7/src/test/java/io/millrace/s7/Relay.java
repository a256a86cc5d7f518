package io.millrace.s7;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** Stands between the adapter and Snap7, keeps the requests, and can change the replies. */
final class Relay implements AutoCloseable {
  /** Reads and writes, without those of the handshake. */
  final List<byte[]> requests = new CopyOnWriteArrayList<>();

  final List<byte[]> connectionRequests = new CopyOnWriteArrayList<>();
  volatile UnaryOperator<byte[]> replies = UnaryOperator.identity();
  volatile UnaryOperator<byte[]> confirmations = UnaryOperator.identity();
  volatile boolean hangsUpAfterReply;

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> clients = new CopyOnWriteArrayList<>();

  Relay(int plcPort) throws IOException {
    inBackground(() -> accept(plcPort));
  }

  String config(int timeoutMs) {
    return "{host: '127.0.0.1', port: %d, rack: 1, slot: 2, timeoutMs: %d}"
        .formatted(listener.getLocalPort(), timeoutMs);
  }

  List<byte[]> writes() {
    return requests.stream().filter(request -> request[17] == 5).toList();
  }

  private void accept(int plcPort) {
    try {
      while (true) {
        Socket client = listener.accept();
        clients.add(client);
        inBackground(() -> pass(client, plcPort));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void pass(Socket client, int plcPort) {
    try (client;
        Socket plc = new Socket(InetAddress.getLoopbackAddress(), plcPort)) {
      for (int count = 0; ; count++) {
        byte[] request = packet(client);
        plc.getOutputStream().write(request);
        byte[] reply = packet(plc);
        if (count == 0) {
          connectionRequests.add(request);
          reply = confirmations.apply(reply);
        } else if (count > 1) {
          requests.add(request);
          reply = replies.apply(reply);
        }
        boolean last = hangsUpAfterReply && count > 1;
        client.getOutputStream().write(reply);
        if (last) {
          return;
        }
      }
    } catch (IOException closed) {
      // One side has hung up, and now the other sees the same.
    }
  }

  private static byte[] packet(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int header = in.readInt();
    byte[] packet = ByteBuffer.allocate(header & 0xFFFF).putInt(header).array();
    in.readFully(packet, 4, packet.length - 4);
    return packet;
  }

  private static void inBackground(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }

  void dropLinks() throws IOException {
    for (Socket client : clients) {
      client.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    dropLinks();
  }
}
