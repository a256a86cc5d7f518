package io.millrace.fins;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A CS series PLC on loopback. It shares no code with the adapter. */
final class Simulator implements AutoCloseable {
  /** Each request and each reply, in order. */
  final List<byte[]> traffic = new CopyOnWriteArrayList<>();

  /** Turns the true reply into the datagrams to send. */
  volatile Function<byte[], List<byte[]>> replies = List::of;

  volatile String clock = "26042108304202";

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final Map<Integer, Integer> words = new ConcurrentHashMap<>();
  private final Thread thread = new Thread(this::serve);

  Simulator() throws IOException {
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return socket.getLocalPort();
  }

  String config(String more) {
    return "{host: '127.0.0.1', port: %d, %s}".formatted(port(), more);
  }

  void set(int wordCode, int address, int... values) {
    for (int index = 0; index < values.length; index++) {
      words.put(wordCode << 16 | (address + index), values[index]);
    }
  }

  int get(int wordCode, int address) {
    return words.getOrDefault(wordCode << 16 | address, 0);
  }

  /** The requests in hex, without their headers. */
  List<String> commands() {
    return traffic.stream()
        .filter(frame -> (frame[0] & 0x40) == 0)
        .map(frame -> HexFormat.of().withUpperCase().formatHex(frame, 10, frame.length))
        .toList();
  }

  private void serve() {
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
        socket.receive(packet);
        byte[] request = Arrays.copyOf(packet.getData(), packet.getLength());
        ByteBuffer out =
            ByteBuffer.allocate(4096)
                .put((byte) 0xC0)
                .put(request, 1, 2)
                .put(request, 6, 3)
                .put(request, 3, 3)
                .put(request, 9, 3)
                .putShort((short) 0);
        out.putShort(12, (short) execute(ByteBuffer.wrap(request).position(10), out));
        byte[] reply = Arrays.copyOf(out.array(), out.position());
        traffic.addAll(List.of(request, reply));
        for (byte[] datagram : replies.apply(reply)) {
          socket.send(new DatagramPacket(datagram, datagram.length, packet.getSocketAddress()));
        }
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  /** Returns the end code. */
  private int execute(ByteBuffer in, ByteBuffer out) {
    int command = in.getChar();
    if (command == 0x0701) {
      out.put(HexFormat.of().parseHex(clock));
      return 0;
    }
    if (command == 0x2301) {
      int operation = in.getChar(14);
      if (operation <= 1) {
        setBit(in.get(16) | 0x80, 16 * in.getChar(17) + in.get(19), operation);
      }
      return 0;
    }
    return command == 0x0101 || command == 0x0102 ? access(command == 0x0102, in, out) : 0x0401;
  }

  private int access(boolean writes, ByteBuffer in, ByteBuffer out) {
    int code = in.get() & 0xFF;
    int address = in.getChar();
    int bit = in.get();
    int count = in.getChar();
    boolean ofBytes = code == 0x09 || code == 0x46;
    boolean ofBits = code < 0x80 && !ofBytes;
    int size = (code & 0x7F) == 0x09 ? 0x9000 : 0x8000;
    if (count > (writes ? 996 : 999) || in.remaining() != (writes ? count * (ofBits ? 1 : 2) : 0)) {
      return 0x1003;
    }
    if (address + (ofBits ? (bit + count + 15) / 16 : count) > size) {
      return address >= size ? 0x1103 : 0x1104;
    }
    for (int item = 0; item < count; item++) {
      int position = 16 * address + bit + item;
      if (writes && ofBits) {
        setBit(code | 0x80, position, in.get());
      } else if (writes) {
        set(code, address + item, in.getChar());
      } else if (ofBits) {
        out.put((byte) (get(code | 0x80, position / 16) >> (position % 16) & 1));
      } else if (ofBytes) {
        out.put((byte) get(code, address + item));
      } else {
        out.putShort((short) get(code, address + item));
      }
    }
    return 0;
  }

  private void setBit(int wordCode, int position, int value) {
    int bit = position % 16;
    set(wordCode, position / 16, (get(wordCode, position / 16) & ~(1 << bit)) | value << bit);
  }

  @Override
  public void close() {
    socket.close();
    try {
      // The system keeps the port until the thread has left its receive.
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
