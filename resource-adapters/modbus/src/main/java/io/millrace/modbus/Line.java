package io.millrace.modbus;

import io.millrace.connector.Link;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/** A stream of bytes to a device, read against a deadline. */
abstract class Line implements Link {
  /** What has arrived and is not yet read. */
  final ByteBuffer input = ByteBuffer.allocate(1024).limit(0);

  private long deadline;
  private int timeoutMs;

  abstract void write(byte[] frame) throws IOException;

  /** Adds to the empty {@link #input}, waiting for about this long at most. */
  abstract void receive(int waitMs) throws IOException;

  final void allow(int millis) {
    timeoutMs = millis;
    deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  final int next() throws IOException {
    while (!input.hasRemaining()) {
      int waitMs = millisLeft();
      input.clear();
      try {
        receive(waitMs);
      } finally {
        input.flip();
      }
    }
    return input.get() & 0xFF;
  }

  final byte[] next(int count) throws IOException {
    byte[] bytes = new byte[count];
    for (int index = 0; index < count; index++) {
      bytes[index] = (byte) next();
    }
    return bytes;
  }

  /** Throws once the deadline has passed, or the run has been stopped. */
  final int millisLeft() throws InterruptedIOException {
    long left = deadline - System.nanoTime();
    if (left <= 0 || Thread.currentThread().isInterrupted()) {
      throw new SocketTimeoutException("timed out after %d ms".formatted(timeoutMs));
    }
    return (int) TimeUnit.NANOSECONDS.toMillis(left) + 1;
  }
}
