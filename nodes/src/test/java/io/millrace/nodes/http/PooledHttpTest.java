package io.millrace.nodes.http;

import static io.millrace.core.kit.TestJson.assertJson;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.MemoryJournal;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.nodes.credential.TestCertificate;
import io.millrace.nodes.credential.TrustedCertificates;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PooledHttpTest extends HttpFixture {
  private static final String RETRIED =
      "settings: {retryOnFail: true, retryOnTimeout: true, initialDelayMs: 100}";

  @ParameterizedTest
  @CsvSource({
    "GET, NETWORK_ERROR",
    "PUT, NETWORK_ERROR",
    "POST, OUTCOME_UNKNOWN",
    "PATCH, OUTCOME_UNKNOWN"
  })
  void neverResendsByItselfWhenAReusedConnectionIsCut(String method, ErrorCode code) {
    peer.then(200, "").thenHangUp();
    NodeKit kit = request("{}").with("method", method);
    kit.run().output();

    kit.run().assertFailed(code);

    assertThat(peer.requests()).hasSize(2);
  }

  @Test
  void holdsAPostWithoutAnAnswerForAPersonWhateverTheRetrySettings() {
    peer.thenHangUp();

    NodeResult result =
        request("{method: 'POST', body: {n: '{{n}}'}, " + RETRIED + "}")
            .run("{n: 5}")
            .assertFailed(ErrorCode.OUTCOME_UNKNOWN);

    assertThat(peer.requests()).hasSize(1);
    assertJson(
        result.flow().execution().at("/pending_write/write"),
        "{url: '%s/', method: 'POST', body: {n: 5}}".formatted(peer.url()));
  }

  @ParameterizedTest
  @CsvSource({
    "500, EXECUTION_ERROR",
    "503, NETWORK_ERROR",
    "502, OUTCOME_UNKNOWN",
    "504, OUTCOME_UNKNOWN"
  })
  void takesTheServersAnswerAsClearButNotAGatewaysLackOfOne(int status, ErrorCode code) {
    peer.then(status, "");

    request("{method: 'POST'}").run().assertFailed(code);
  }

  @Test
  void knowsThatAPostWithoutAConnectionHasNotLeft() throws IOException {
    try (Socket boundButDeaf = new Socket()) {
      boundButDeaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

      request("{method: 'POST'}")
          .with("url", "http://127.0.0.1:" + boundButDeaf.getLocalPort())
          .run()
          .assertFailed(ErrorCode.NETWORK_ERROR, "could not connect");
    }
  }

  @Test
  void putsAWriteOnRecordBeforeItLeaves() {
    FlowKit flow = request("{method: 'POST'}").flow();
    long id = flow.admit("start", "{}");
    flow.journal().crashAtCommit(1, true);

    assertThatThrownBy(() -> flow.finish(id)).isInstanceOf(MemoryJournal.Crash.class);

    flow.finish(id).assertFailed(ErrorCode.OUTCOME_UNKNOWN);

    assertThat(peer.requests()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{timeout: 2}", "{timeout: 600, settings: {timeoutSeconds: 2}}"})
  void dropsAnEndlessAnswerAtEitherTimeout(String config) throws InterruptedException {
    CountDownLatch clientGone = new CountDownLatch(1);
    peer.thenDrip(clientGone);

    request(config).run().assertFailed(ErrorCode.NODE_TIMEOUT);

    assertThat(clientGone.await(30, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void boundsAReplyByItsUnpackedSizeAndDoesNotRetryIt() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      gzip.write(new byte[MAX_RESPONSE_BYTES + 1]);
    }
    peer.then(200, "x".repeat(MAX_RESPONSE_BYTES))
        .then(
            (exchange, request) ->
                WebPeer.reply(exchange, 200, packed.toByteArray(), "Content-Encoding", "gzip"));
    NodeKit kit = request("{method: 'POST', " + RETRIED + "}");

    assertThat(kit.run().output().get("response").asText()).hasSize(MAX_RESPONSE_BYTES);
    kit.run()
        .assertFailed(
            ErrorCode.VALIDATION_ERROR,
            "answered 200",
            "10000 bytes",
            "millrace.limits.response.bytes");
    assertThat(peer.requests()).hasSize(2);
  }

  @Test
  void stopsReadingAtTheLimit() {
    peer.then(
        (exchange, request) -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(new byte[MAX_RESPONSE_BYTES * 2]);
          exchange.getResponseBody().flush();
          new CountDownLatch(1).await();
        });

    request("{}").run().assertFailed(ErrorCode.VALIDATION_ERROR, "larger than the limit");
  }

  @Test
  void followsRedirectsThatKeepTheRequest() {
    peer.then(307, "", "Location", "b?x=1")
        .then(308, "", "Location", "?y=2")
        .then(307, "", "Location", "../c d");

    webhook("{payloadFields: ['n'], headers: {'X-Key': 'k'}}")
        .with("url", peer.url() + "/in/a")
        .run("{n: 1}")
        .output();

    assertThat(peer.targets()).containsExactly("/in/a", "/in/b?x=1", "/in/b?y=2", "/c%20d");
    assertThat(peer.requests())
        .allSatisfy(sent -> assertThat(sent.body() + sent.header("X-Key")).isEqualTo("{\"n\":1}k"));
  }

  @Test
  void doesNotTurnARedirectedWriteIntoARead() {
    peer.then(302, "", "Location", "/login").then(303, "", "Location", "/result");

    webhook("{}").run().assertFailed(ErrorCode.EXECUTION_ERROR, "302", "moved to /login");
    assertThat(webhook("{}").run().output().get("status_code").asInt()).isEqualTo(303);
    assertThat(peer.targets()).containsExactly("/", "/");
  }

  @Test
  void endsARedirectLoop() {
    IntStream.range(0, 10).forEach(unused -> peer.then(302, "", "Location", "/"));

    request("{}").run().assertFailed(ErrorCode.EXECUTION_ERROR, "more than 5 times");
  }

  @Test
  void checksTheAddressThatANameResolvesTo() {
    useClient(List.of("127.0.0.0/8", "::1"), TrustedCertificates.NONE);

    request("{method: 'POST'}")
        .with("url", peer.urlByName())
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "denied by the administrator");
    request("{}").run().assertFailed(ErrorCode.PERMISSION_ERROR, "127.0.0.1");
    assertThat(peer.requests()).isEmpty();
  }

  @Test
  void checksEachRedirect() {
    useClient(List.of("localhost"), TrustedCertificates.NONE);
    peer.then(307, "", "Location", peer.urlByName() + "/denied");

    request("{method: 'POST'}")
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "denied the host localhost");
    assertThat(peer.targets()).containsExactly("/");
  }

  @Test
  void speaksTlsOnlyToATrustedServerOfTheRightName() throws Exception {
    TestCertificate certificate = TestCertificate.get();
    try (WebPeer secure = new WebPeer(certificate.serverContext())) {
      request("{method: 'POST'}")
          .with("url", secure.url())
          .run()
          .assertFailed(ErrorCode.NETWORK_ERROR, "certification path");
      useClient(List.of(), TrustedCertificates.parse(certificate.pem().getBytes(UTF_8)));
      request("{}")
          .with("url", secure.urlByName())
          .run()
          .assertFailed(ErrorCode.NETWORK_ERROR, "localhost", "match");
      assertThat(secure.requests()).isEmpty();

      request("{}").with("url", secure.url()).run().output();
      secure.then(302, "", "Location", peer.url());
      request("{}")
          .with("url", secure.url())
          .run()
          .assertFailed(ErrorCode.EXECUTION_ERROR, "plain HTTP");
    }
  }
}
