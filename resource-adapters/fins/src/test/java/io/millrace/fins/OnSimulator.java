package io.millrace.fins;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.PlcKit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** A connection to a simulator. */
@Timeout(180)
abstract class OnSimulator {
  static final int DM = 0x82;
  static final int CIO = 0xB0;
  static final String DM100 = "memoryArea: 'DM', address: 100, dataType: 'Word'";

  Simulator device;
  PlcKit plc;

  @BeforeEach
  void connect() throws IOException {
    device = new Simulator();
    plc = new PlcKit(new Omron(), device.config("timeoutMs: 20000"));
  }

  @AfterEach
  void disconnect() {
    plc.close();
    device.close();
  }

  /** The points are named p0, p1 and so on. */
  static String points(String... points) {
    return IntStream.range(0, points.length)
        .mapToObj(n -> "{name: 'p%d', %s}".formatted(n, points[n]))
        .collect(Collectors.joining(", ", "{dataPoints: [", "]}"));
  }

  static String at(String area, int address, String type) {
    return "memoryArea: '%s', address: %d, dataType: '%s'".formatted(area, address, type);
  }

  JsonNode read(String point) {
    return plc.run("read", points(point)).at("/results/p0/values");
  }

  static byte[] withEndCode(byte[] reply, int endCode) {
    return ByteBuffer.wrap(reply.clone()).putShort(12, (short) endCode).array();
  }
}
