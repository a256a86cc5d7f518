package io.millrace.s7;

import io.millrace.connector.BadReplyException;
import io.millrace.connector.Link;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.util.Optional;

/** A link to one CPU. */
public final class S7Link implements Link {
  // The bytes of a PDU that Moka7 sets aside for headers.
  private static final int READ_OVERHEAD = 18;
  private static final int WRITE_OVERHEAD = 35;

  private static final int SMALLEST_PDU = 64;
  private static final int REQUESTED_PDU = 480;

  private final Moka moka = new Moka();
  private final IsoSocket socket;
  private final int pduSize;
  private short reference;

  S7Link(S7Config config) throws IOException {
    socket = new IsoSocket(config);
    try {
      pduSize = shakeHands(config);
    } catch (IOException | RuntimeException failed) {
      socket.close();
      throw failed;
    }
  }

  /** Depending on its model, a CPU meets a wrong rack or slot with a refusal or by hanging up. */
  private int shakeHands(S7Config config) throws IOException {
    int agreed;
    try {
      moka.connect(
          request -> {
            byte[] reply = socket.exchange(Telegrams.addressed(request, config.remoteTsap()));
            if (!Telegrams.confirmsConnection(reply)) {
              throw new SocketException("not confirmed");
            }
            return reply;
          });
      agreed = moka.negotiate(request -> ask(request, "agree on a PDU size"));
    } catch (EOFException | SocketException refused) {
      throw new IOException(Refusals.ofConnection(config), refused);
    } catch (NodeFailure refused) {
      throw new IOException(refused.getMessage(), refused);
    }
    if (agreed < SMALLEST_PDU || agreed > REQUESTED_PDU) {
      throw new BadReplyException("it offers a PDU of %d bytes".formatted(agreed));
    }
    return agreed;
  }

  int pduSize() {
    return pduSize;
  }

  int longestRead() {
    return pduSize - READ_OVERHEAD;
  }

  int longestWrite() {
    return pduSize - WRITE_OVERHEAD;
  }

  byte[] read(Region region, int start, int size) throws IOException {
    return moka.read(
        region, start, size, request -> ask(request, "read " + region.describe(start, size)));
  }

  /** What exceeds a PDU goes in several requests. A refusal of a later one is not certain. */
  void write(Region region, int start, byte[] bytes) throws IOException {
    short first = (short) (reference + 1);
    try {
      moka.write(
          region,
          start,
          bytes,
          request -> ask(request, "write " + region.describe(start, bytes.length)));
    } catch (NodeFailure refused) {
      throw reference == first
          ? refused
          : new NodeFailure(
              refused.code(), "only a part was written: " + refused.getMessage(), refused);
    }
  }

  void writeBit(Region region, int start, int bit, boolean value) throws IOException {
    moka.write(
        region,
        start,
        new byte[] {(byte) (value ? 1 : 0)},
        request ->
            ask(
                Telegrams.narrowedToBit(request, bit),
                "write %s bit %d".formatted(region.describe(start, 1), bit)));
  }

  private byte[] ask(byte[] telegram, String purpose) throws IOException {
    byte[] request = Telegrams.numbered(telegram, ++reference);
    byte[] reply = socket.exchange(request);
    Optional<String> refusal = Telegrams.refusalIn(reply, request);
    if (refusal.isPresent()) {
      throw new NodeFailure(
              ErrorCode.DEVICE_ERROR, "the PLC did not %s: %s".formatted(purpose, refusal.get()))
          .certain();
    }
    return reply;
  }

  @Override
  public boolean isAlive() {
    return socket.isAlive();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
