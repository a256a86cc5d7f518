package io.millrace.launcher.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.launcher.process.Ports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoPeersTest {
  private static final String ALARM = "{\"tempC\":85.5}";
  // printf '{"tempC":85.5}' | openssl dgst -sha256 -hmac s3cret
  private static final String SIGNATURE =
      "acaee19fec0ce3a2dea454bf629f2f40307d3d2d66e2c3e813bf72ec7bc30fb9";

  private int port;

  @BeforeEach
  void reserve(@TempDir Path folder) throws IOException {
    port = new Ports(folder.resolve("ports"), 0).reserve("peer");
  }

  @Test
  void theOvenSwingsOverAndUnder80WithinSeconds() throws IOException {
    AtomicLong clock = new AtomicLong(3_000);
    try (SimulatedOven oven = new SimulatedOven(port, clock::get);
        Socket link = new Socket(InetAddress.getLoopbackAddress(), port)) {
      assertThat(temperature(link)).isEqualTo(86f);
      clock.set(9_000);
      assertThat(temperature(link)).isEqualTo(70f);
    }
  }

  @Test
  void theReceiverChecksSignaturesAndPrintsSparingly() throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (AlarmReceiver receiver =
        new AlarmReceiver(port, "s3cret", new PrintStream(printed, true, UTF_8))) {
      assertThat(send("{\"tempC\":20}")).isEqualTo(401);
      assertThat(send(ALARM)).isEqualTo(204);
      assertThat(send(ALARM)).isEqualTo(204);
    }
    assertThat(printed.toString(UTF_8).lines()).singleElement().asString().contains(ALARM);
  }

  /** Reads holding registers 0 and 1 of unit 1. */
  private static float temperature(Socket link) throws IOException {
    link.getOutputStream().write(HexFormat.of().parseHex("000100000006010300000002"));
    return ByteBuffer.wrap(link.getInputStream().readNBytes(13)).getFloat(9);
  }

  private int send(String body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/alarm"))
            .header("X-Voodflow-Signature", SIGNATURE)
            .POST(BodyPublishers.ofString(body))
            .build();
    return HttpClient.newHttpClient().send(request, BodyHandlers.discarding()).statusCode();
  }
}
