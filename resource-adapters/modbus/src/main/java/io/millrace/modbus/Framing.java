package io.millrace.modbus;

import java.io.IOException;

/**
 * Wraps a request for one transport, and finds its reply. j2mod's own transports are not used: they
 * skip the checksum of RTU over TCP, and fill a short TCP reply with bytes of the one before.
 */
interface Framing {
  int LONGEST_PDU = 253;

  /** Sends a PDU once, and returns the PDU that answers it. */
  byte[] exchange(Line line, int unit, byte[] pdu) throws IOException;
}
