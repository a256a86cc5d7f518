package io.millrace.mqtt;

import io.millrace.connector.kit.TcpRelay;
import java.io.IOException;
import java.io.OutputStream;

/** A path to a broker, which a test can cut or silence. */
final class Relay extends TcpRelay {
  volatile boolean silent;

  Relay(int brokerPort) throws IOException {
    forwardTo(brokerPort);
  }

  @Override
  protected boolean pass(byte[] bytes, boolean fromPeer, OutputStream onward) throws IOException {
    if (!silent) {
      onward.write(bytes);
    }
    return true;
  }
}
