package io.millrace.modbus;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A Modbus TCP or RTU over TCP device with holding registers, whose replies a test can spoil. */
final class ScriptedDevice implements AutoCloseable {
  final char[] registers = new char[65536];
  final Set<Integer> missing = ConcurrentHashMap.newKeySet();

  /** The PDU of each request, in hex. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  final List<Socket> links = new CopyOnWriteArrayList<>();
  volatile UnaryOperator<byte[]> spoilPdu = pdu -> pdu;
  volatile UnaryOperator<byte[]> spoilFrame = frame -> frame;
  volatile boolean hangUpAfterReply;

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final boolean rtu;

  ScriptedDevice(String transport) throws IOException {
    rtu = transport.equals("rtuOverTcp");
    new Thread(this::accept).start();
  }

  String config(int timeoutMs) {
    return "{transport: '%s', host: '127.0.0.1', port: %d, timeoutMs: %d}"
        .formatted(rtu ? "rtuOverTcp" : "tcp", server.getLocalPort(), timeoutMs);
  }

  void hold(int address, String hex) {
    ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")))
        .asCharBuffer()
        .get(registers, address, hex.replace(" ", "").length() / 4);
  }

  private void accept() {
    try {
      while (true) {
        Socket link = server.accept();
        links.add(link);
        new Thread(() -> serve(link)).start();
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void serve(Socket link) {
    try (link) {
      DataInputStream in = new DataInputStream(link.getInputStream());
      boolean hangUp;
      do {
        byte[] head = new byte[rtu ? 1 : 7];
        in.readFully(head);
        byte[] request = in.readNBytes(rtu ? 5 : ByteBuffer.wrap(head).getChar(4) - 1);
        in.skipNBytes(rtu ? 2 : 0);
        requests.add(HexFormat.of().withUpperCase().formatHex(request));
        byte[] frame =
            spoilFrame.apply(frame(head, spoilPdu.apply(answer(ByteBuffer.wrap(request)))));
        // Once the reply is out, the test may already be scripting the next exchange.
        hangUp = hangUpAfterReply;
        // A gateway hands a reply to whichever link is open by then.
        links.get(links.size() - 1).getOutputStream().write(frame);
      } while (!hangUp);
    } catch (IOException closed) {
      // The client has left.
    }
  }

  private byte[] frame(byte[] head, byte[] pdu) {
    ByteBuffer frame =
        ByteBuffer.allocate(head.length + pdu.length + (rtu ? 2 : 0)).put(head).put(pdu);
    if (!rtu) {
      return frame.putShort(4, (short) (pdu.length + 1)).array();
    }
    int[] crc =
        com.ghgande.j2mod.modbus.util.ModbusUtil.calculateCRC(frame.array(), 0, frame.position());
    return frame.put((byte) crc[0]).put((byte) crc[1]).array();
  }

  private byte[] answer(ByteBuffer request) {
    byte function = request.get();
    int address = request.getChar();
    int count = function == 3 || function == 16 ? request.getChar() : 1;
    if (IntStream.range(address, address + count).anyMatch(missing::contains)) {
      return new byte[] {(byte) (function | 0x80), 2};
    }
    if (function == 3) {
      ByteBuffer reply = ByteBuffer.allocate(2 + 2 * count).put(function).put((byte) (2 * count));
      reply.asCharBuffer().put(registers, address, count);
      return reply.array();
    }
    if (function == 6 || function == 16) {
      request.position(function == 6 ? 3 : 6).asCharBuffer().get(registers, address, count);
    }
    byte[] echo = new byte[Math.min(5, request.limit())];
    request.get(0, echo);
    return echo;
  }

  void dropLinks() throws IOException {
    for (Socket link : links) {
      link.close();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    dropLinks();
  }
}
