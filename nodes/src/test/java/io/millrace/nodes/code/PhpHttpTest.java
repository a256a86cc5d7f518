package io.millrace.nodes.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.nodes.credential.Credential;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialStore;
import io.millrace.nodes.credential.CredentialType;
import io.millrace.nodes.http.AddressPolicy;
import io.millrace.nodes.http.HostPattern;
import io.millrace.nodes.http.OutgoingHttp;
import io.millrace.nodes.http.PooledHttp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PhpHttpTest {
  private final List<JsonNode> requests = new CopyOnWriteArrayList<>();
  private final List<String> accesses = new ArrayList<>();
  private HttpServer server;
  private PooledHttp http;

  @BeforeEach
  void start() throws Exception {
    http = new PooledHttp(new AddressPolicy(List.of()), SSLContext.getDefault(), 8 << 20);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::echo);
    server.createContext("/hang-up", HttpExchange::close);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
    http.close();
  }

  private void echo(HttpExchange exchange) throws IOException {
    JsonNode request =
        Json.object()
            .put("line", exchange.getRequestMethod() + " " + exchange.getRequestURI())
            .put("auth", exchange.getRequestHeaders().getFirst("Authorization"))
            .put("body", new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    requests.add(request);
    exchange.getResponseHeaders().add("X-Lot", "7");
    exchange.sendResponseHeaders(201, 0);
    exchange.getResponseBody().write(Json.bytes(request));
    exchange.close();
  }

  private NodeResult run(String code) {
    return NodeKit.of(new PhpCode())
        .service(PhpRuntime.class, ExampleServices.PHP)
        .service(OutgoingHttp.class, http)
        .service(CredentialStore.class, new Store())
        .with("code", code)
        .run(Map.of("url", "http://127.0.0.1:" + server.getAddress().getPort()));
  }

  @Test
  void sendsACredentialAndKeepsItOutOfTheRecord() {
    NodeResult result =
        run(
            """
            $headers = $context->getCredential('erp')->execute('get_auth_headers');
            print_r($headers);
            Log::info('headers', $headers);
            $context->setVariable('headers', $headers);
            $reply = \\Illuminate\\Support\\Facades\\Http::withHeaders($headers)
                ->post("{$input['url']}/lots", ['id' => 7]);
            return [$reply->status(), $reply->header('X-Lot'), $reply->json()];""");
    result.assertOutput(
        "[201, '7', {line: 'POST /lots', auth: 'Bearer ********', body: '{\"id\":7}'}]");
    assertThat(requests.get(0).path("auth").asText()).isEqualTo("Bearer s3cret");
    assertThat(result.flow().execution().toString()).doesNotContain("s3cret");
    assertThat(accesses).containsExactly("get_auth_headers true", "send true");
  }

  @Test
  void anExceptionShowsNoSecret() {
    run("throw new Exception(implode($context->getCredential('erp')->execute('get_auth_headers')));")
        .assertFailed(ErrorCode.PHP_CODE_EXCEPTION, "Bearer ********");
  }

  @Test
  void theApiClientCarriesItsCredential() {
    run("$context->getCredential('maps')->execute('get_api_client')->get($input['url'], ['q' => 1]);")
        .flow()
        .assertSuccess();
    assertThat(requests.get(0).path("line").asText()).isEqualTo("GET /?q=1&key=a%2Bb%26c");
  }

  @Test
  void aCredentialGoesOnlyWhereItIsAllowed() {
    run("$context->getCredential('other')->execute('get_api_client')->get($input['url']);")
        .assertFailed(ErrorCode.PHP_CODE_EXCEPTION, "'other' may not be used for");
    assertThat(requests).isEmpty();
  }

  @Test
  void aPoolOfRequestsIsSentToo() {
    run("return Http::pool(fn ($pool) => [$pool->get($input['url']), $pool->delete($input['url'])])[1]['line'];")
        .assertOutput("'DELETE /'");
  }

  @Test
  void anUnknownCredentialIsNamed() {
    run("$context->getCredential('nope');")
        .assertFailed(ErrorCode.PHP_CODE_EXCEPTION, "no credential 'nope'");
  }

  @Test
  void aLostConnectionIsIlluminatesOwnException() {
    run("""
        try { Http::get("{$input['url']}/hang-up"); }
        catch (Illuminate\\Http\\Client\\ConnectionException) { return 'caught'; }""")
        .assertOutput("'caught'");
  }

  @Test
  void carriesBodiesTooLargeForPhpToKeepInMemory() {
    run("return strlen(Http::withBody(str_repeat('x', 3000000), 'text/plain')->put($input['url'])['body']);")
        .assertOutput("3000000");
  }

  private final class Store implements CredentialStore {
    @Override
    public Optional<Entry> find(CredentialId id) {
      Credential token = new Credential.Bearer(new Secret("s3cret"));
      Credential key =
          new Credential.ApiKey("key", new Secret("a+b&c"), Credential.ApiKey.Place.QUERY);
      List<HostPattern> here = List.of(HostPattern.parse("127.0.0.1"));
      return Optional.ofNullable(
          Map.of(
                  "erp", new Entry(CredentialType.BEARER, here, token),
                  "maps", new Entry(CredentialType.API_KEY, here, key),
                  "other",
                      new Entry(
                          CredentialType.BEARER, List.of(HostPattern.parse("erp.example")), token))
              .get(id.value()));
    }

    @Override
    public void log(Access access) {
      accesses.add(access.action() + " " + access.allowed());
    }
  }
}
