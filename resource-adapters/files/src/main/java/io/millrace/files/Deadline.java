package io.millrace.files;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;

/** The end of a function's time, which is looked at between requests. */
public final class Deadline {
  private static final int CHUNK = 256 * 1024;

  private final long start = System.nanoTime();
  private final Duration allowed;

  Deadline(Duration allowed) {
    this.allowed = allowed;
  }

  long elapsedMs() {
    return Duration.ofNanos(System.nanoTime() - start).toMillis();
  }

  void check() {
    if (elapsedMs() > allowed.toMillis()) {
      throw new NodeFailure(
          ErrorCode.NODE_TIMEOUT, "not done within %d ms".formatted(allowed.toMillis()));
    }
  }

  public byte[] read(InputStream in, int most) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] chunk;
    do {
      check();
      chunk = in.readNBytes(Math.min(CHUNK, most - all.size()));
      all.writeBytes(chunk);
    } while (chunk.length == CHUNK);
    return all.toByteArray();
  }

  public void write(OutputStream out, byte[] bytes) throws IOException {
    for (int offset = 0; offset < bytes.length; offset += CHUNK) {
      if (offset > 0) {
        check();
      }
      out.write(bytes, offset, Math.min(CHUNK, bytes.length - offset));
    }
  }
}
