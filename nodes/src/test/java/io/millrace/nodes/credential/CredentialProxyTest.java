package io.millrace.nodes.credential;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.http.HttpFixture;
import io.millrace.nodes.http.Url;
import io.millrace.nodes.http.WebPeer;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialProxyTest extends HttpFixture {
  private static final String SECRET = "hush/hush+1";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      BEARER  | {token: 'hush/hush+1'}                     | Authorization | Bearer hush/hush+1
      BASIC   | {username: 'ann', password: 'hush/hush+1'} | Authorization | Basic YW5uOmh1c2gvaHVzaCsx
      API_KEY | {key: 'hush/hush+1'}                       | X-API-Key     | hush/hush+1
      """)
  void sendsTheSecretAndKeepsItsEchoOutOfTheRecord(
      CredentialType type, String config, String header, String value) {
    credentials.put("mes", type, config, "127.0.0.1");
    WebPeer.Answer echo =
        (exchange, request) ->
            WebPeer.reply(
                exchange,
                peer.requests().size() == 1 ? 200 : 401,
                Json.bytes(Map.of("got", request.header(header), SECRET, Url.encode(SECRET))),
                "X-Echo",
                request.header(header),
                "Set-Cookie",
                "session=hush");
    peer.then(echo).then(echo);
    NodeKit kit = request("{credentialId: 'mes', method: 'POST'}");

    NodeResult good = kit.run();
    NodeResult refused = kit.run().assertFailed(ErrorCode.AUTH_ERROR, Secret.MARKER);

    assertThat(peer.requests().get(0).header(header)).isEqualTo(value);
    assertThat(good.output().at("/response/got").asText()).endsWith(Secret.MARKER);
    assertThat(good.flow().execution() + " " + refused.flow().execution())
        .doesNotContain("hush", "YW5u");
    assertThat(credentials.accesses()).containsExactly("mes authorize true", "mes authorize true");
  }

  @Test
  void keepsAKeyInTheQueryOutOfThePendingWriteAndOutOfAFile() {
    credentials.put(
        "mes",
        CredentialType.API_KEY,
        "{key: 'hush/hush+1', name: 'key', in: 'query'}",
        "127.0.0.1");
    peer.thenHangUp().then(200, "key hush\\/hush+1");
    NodeKit kit = request("{credentialId: 'mes', method: 'POST', responseType: 'base64'}");

    assertThat(kit.run().assertFailed(ErrorCode.OUTCOME_UNKNOWN).flow().execution().toString())
        .doesNotContain("hush");
    assertThat(Base64.getDecoder().decode(kit.run().output().get("response").asText()))
        .asString()
        .isEqualTo("key " + Secret.MARKER);
    assertThat(peer.targets()).containsOnly("/?key=hush%2Fhush%2B1");
  }

  @Test
  void refusesAndLogsAHostThatIsNotAllowed() {
    credentials.put("mes", CredentialType.BEARER, "{token: 'hush'}", "localhost");

    webhook("{credentialId: 'mes'}")
        .run()
        .assertFailed(ErrorCode.PERMISSION_ERROR, "'mes'", peer.url(), "allowedHosts");

    assertThat(peer.requests()).isEmpty();
    assertThat(credentials.accesses()).containsExactly("mes authorize false");
  }

  @Test
  void doesNotFollowARedirectToAnotherServerWithASecret() {
    credentials.put("mes", CredentialType.API_KEY, "{key: 'hush'}", peer.url());
    try (WebPeer other = new WebPeer()) {
      peer.then(302, "", "Location", other.url());

      request("{credentialId: 'mes', headers: {'X-Own': 'private', Accept: 'text/csv'}}")
          .run()
          .output();

      assertThat(other.only().headers())
          .doesNotContainKeys("X-API-Key", "X-Own")
          .containsKey("Accept");
    }
  }

  @Test
  void keepsAnOAuthTokenUntilItExpiresOrIsRejected() {
    try (WebPeer issuer = new WebPeer()) {
      Stream.of("one", "two", "three")
          .forEach(
              name ->
                  issuer.then(
                      200, "{'access_token': 'hush-%s', 'expires_in': 60}".formatted(name)));
      credentials.put(
          "erp",
          CredentialType.OAUTH2,
          Map.of("tokenUrl", issuer.url(), "clientId", "id", "clientSecret", "pw", "scope", "a b"),
          "127.0.0.1");
      NodeKit kit = request("{credentialId: 'erp'}");
      peer.then(200, "").then(200, "").then(401, "expired: hush-two");

      kit.run().output();
      kit.run().output();
      kit.flow().clock().advance(Duration.ofMinutes(1));
      kit.run().assertFailed(ErrorCode.AUTH_ERROR, "expired: " + Secret.MARKER);
      kit.run().output();

      assertThat(peer.requests())
          .extracting(request -> request.header("Authorization"))
          .containsExactly(
              "Bearer hush-one", "Bearer hush-one", "Bearer hush-two", "Bearer hush-three");
      assertThat(issuer.requests().get(0).header("Authorization")).isEqualTo("Basic aWQ6cHc=");
      assertThat(issuer.requests().get(0).body())
          .isEqualTo("grant_type=client_credentials&scope=a%20b");
    }
  }

  @Test
  void saysWhyNoTokenWasIssued() {
    peer.then(400, "{'error': 'invalid_client'}");
    credentials.put(
        "erp",
        CredentialType.OAUTH2,
        Map.of("tokenUrl", peer.url() + "/token", "clientId", "id", "clientSecret", "pw"),
        "127.0.0.1");

    request("{credentialId: 'erp', method: 'POST'}")
        .run()
        .assertFailed(ErrorCode.AUTH_ERROR, "'erp' got no token", "invalid_client");
    assertThat(peer.targets()).containsExactly("/token");
  }

  @Test
  void namesAMissingCredentialAndOneOfAnotherType() {
    credentials.put("hook", CredentialType.SIGNING, "{secret: 'hush'}", "127.0.0.1");

    request("{credentialId: 'gone'}")
        .run()
        .assertFailed(ErrorCode.CONFIG_ERROR, "no credential 'gone'");
    request("{credentialId: 'hook'}").assertInvalid("credentialId", "'hook' is of type signing");
    request("{credentialId: 'hook'}").run().assertFailed(ErrorCode.CONFIG_ERROR, "bearer or basic");
  }

  @Test
  void givesCodeItsHeadersAndLogsThat() {
    credentials.put("mes", CredentialType.BEARER, "{token: 'hush'}", "localhost");
    NodeKit code = NodeKit.of(new Code()).service(CredentialStore.class, credentials);

    code.run("'get_auth_headers'").assertOutput("{Authorization: 'Bearer hush'}");
    code.run("'get_api_client'")
        .assertOutput(
            "{headers: {Authorization: 'Bearer hush'}, query: {}, allowed_hosts: ['localhost']}");
    code.run("'reveal'").assertFailed(ErrorCode.CONFIG_ERROR, "get_auth_headers");
    assertThat(credentials.accesses())
        .containsExactly("mes get_auth_headers true", "mes get_api_client true");
  }

  @NodeType(id = "test.code", title = "Code", group = "Test")
  static final class Code implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return Outcome.of(
          CredentialProxy.open(new CredentialId("mes"), context).execute(context.input().asText()));
    }
  }
}
