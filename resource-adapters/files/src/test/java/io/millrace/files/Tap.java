package io.millrace.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.millrace.connector.kit.TcpRelay;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;

/** Stands between client and server, keeps what the client sends, and can act in mid-transfer. */
final class Tap extends TcpRelay {
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private long bytesToGo = Long.MAX_VALUE;
  private Runnable action = () -> {};

  Tap(int serverPort) throws IOException {
    forwardTo(serverPort);
  }

  boolean saw(String text, Charset charset) {
    return sent.toString(ISO_8859_1).contains(new String(text.getBytes(charset), ISO_8859_1));
  }

  synchronized void after(long bytes, Runnable then) {
    bytesToGo = bytes;
    action = then;
  }

  @Override
  protected boolean pass(byte[] bytes, boolean fromPeer, OutputStream onward) throws IOException {
    count(bytes.length);
    if (!fromPeer) {
      sent.writeBytes(bytes);
    }
    onward.write(bytes);
    return true;
  }

  private synchronized void count(int bytes) {
    bytesToGo -= bytes;
    if (bytesToGo < 0) {
      bytesToGo = Long.MAX_VALUE;
      action.run();
    }
  }
}
