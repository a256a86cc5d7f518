package io.millrace.nodes.code;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The server's end of one PHP process. Messages are lines of JSON. Those from PHP start with a mark
 * that no data can know, and every other line is something that the code has printed.
 */
public final class PhpProcess implements AutoCloseable {
  private static final int LONGEST_MESSAGE_MEGABYTES = 32;

  /** Small values take many times their text once they are read, so they are counted too. */
  private static final int MOST_TOKENS = 3_000_000;

  private static final int SECONDS_OF_GRACE = 5;

  private final Process process;
  private final Runnable onClose;
  private final String mark = UUID.randomUUID().toString();
  private final byte[] buffer = new byte[8192];
  private int position;
  private int filled;
  private boolean heard;

  PhpProcess(Process process, Runnable onClose) {
    this.process = process;
    this.onClose = onClose;
  }

  /** With {@code checkOnly}, the code is parsed and not run. */
  void order(String code, boolean checkOnly, Duration timeLeft) {
    send(
        Json.object()
            .put("mark", mark)
            .put("code", code)
            .put("checkOnly", checkOnly)
            .put("seconds", timeLeft.toSeconds() + SECONDS_OF_GRACE));
  }

  void send(JsonNode message) {
    try {
      OutputStream input = process.getOutputStream();
      input.write(Json.bytes(message));
      input.write('\n');
      input.flush();
    } catch (IOException ended) {
      // What it wrote last says why it has ended, and the next receive reads that.
      kill();
    }
  }

  /** The next message. Lines that the code prints before it go to {@code printed}. */
  JsonNode receive(Consumer<String> printed) {
    byte[] marked = mark.getBytes(US_ASCII);
    String lastPrinted = "";
    try {
      for (byte[] line = readLine(); line != null; line = readLine()) {
        if (Arrays.equals(
            line, 0, Math.min(line.length, marked.length), marked, 0, marked.length)) {
          heard = true;
          return parse(line, marked.length);
        }
        if (line.length > 0) {
          lastPrinted = new String(line, UTF_8);
          printed.accept(lastPrinted);
        }
      }
    } catch (IOException broken) {
      throw failure("PHP's answer could not be read: " + broken.getMessage());
    }
    // Before its first message no code has run, so what it printed holds no secret.
    throw failure(
        heard ? "PHP ended without an answer" : "PHP did not start: " + lastPrinted.strip());
  }

  void kill() {
    kill(process);
  }

  /** PHP before its sandbox, which then has the chance to collect it. */
  static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> inside = process.descendants().toList();
      inside.forEach(ProcessHandle::destroyForcibly);
      if (inside.isEmpty()) {
        process.toHandle().destroyForcibly();
      }
    }
  }

  @Override
  public void close() {
    try {
      process.getOutputStream().close();
      process.getInputStream().close();
    } catch (IOException alreadyEnded) {
      kill();
    } finally {
      onClose.run();
    }
  }

  private byte @Nullable [] readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (true) {
      if (position == filled) {
        position = 0;
        filled = Math.max(0, process.getInputStream().read(buffer));
        if (filled == 0) {
          return line.size() == 0 ? null : line.toByteArray();
        }
      }
      int start = position;
      while (position < filled && buffer[position] != '\n') {
        position++;
      }
      line.write(buffer, start, position - start);
      if (line.size() > LONGEST_MESSAGE_MEGABYTES << 20) {
        throw failure("The code gave more than %d MB at once".formatted(LONGEST_MESSAGE_MEGABYTES));
      }
      if (position < filled) {
        position++;
        return line.toByteArray();
      }
    }
  }

  private static JsonNode parse(byte[] line, int start) throws IOException {
    try (JsonParser tokens = Json.MAPPER.createParser(line, start, line.length - start)) {
      for (int count = 0; tokens.nextToken() != null; count++) {
        if (count > MOST_TOKENS) {
          throw failure("The code gave more than %d keys and values".formatted(MOST_TOKENS));
        }
      }
    }
    return Json.MAPPER.readTree(line, start, line.length - start);
  }

  private static NodeFailure failure(String message) {
    return new NodeFailure(ErrorCode.PHP_CODE_EXCEPTION, message);
  }
}
