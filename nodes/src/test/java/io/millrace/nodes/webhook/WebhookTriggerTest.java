package io.millrace.nodes.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.config.Secret;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTriggerTest {
  private static FlowKit hook(Map<String, String> data) {
    return FlowKit.of(new WebhookTrigger()).node("start", "webhook_trigger", data);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/a", "a/", "a//b", "a/../b", "a b", "a?b", "a;b", "a%2Fb"})
  void refusesAPathThatNoRequestCouldReach(String path) {
    hook(Map.of("path", path)).assertInvalid("start", "path", "line-1/weight");
  }

  @Test
  void needsASecretForHmac() {
    hook(Map.of("path", "a", "auth", "hmac")).assertInvalid("start", "secret", "required");
    hook(Map.of("path", "a", "auth", "hmac", "secret", ""))
        .assertInvalid("start", "secret", "required");
  }

  @Test
  void checksTheSignatureOfRfc4231InTheFormsThatSendersUse() {
    byte[] body = "what do ya want for nothing?".getBytes(UTF_8);
    String right = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
    Secret key = new Secret("Jefe");

    assertThat(List.of(right, right.toUpperCase(Locale.ROOT), "sha256=" + right))
        .allMatch(hex -> Signature.matches(hex, body, key));
    assertThat(List.of("", right.substring(2), right.replace('5', '6'), right + "00"))
        .noneMatch(hex -> Signature.matches(hex, body, key));
  }

  @Test
  void leavesCredentialsOutOfTheFacts() {
    RequestFacts facts = new RequestFacts("a", "10.0.0.7");
    for (String name :
        List.of(
            "Authorization",
            "Cookie",
            "X-Signature",
            "X-Api-Key",
            "X-Auth-Token",
            "X-Original-URI")) {
      facts.header(name, "hidden");
    }
    facts.header("X-Forwarded", "Bearer hidden");
    facts.header("X-Line", "B");
    facts.query("lot=A%2017&access_token=hidden&t=mr_" + "a".repeat(43) + "&rate=5%&flag");

    assertThat(facts.roots().path("_webhook"))
        .isEqualTo(
            Json.parse(
                """
                {"path": "a", "address": "10.0.0.7", "headers": {"x-line": "B"},
                 "query": {"lot": "A 17", "rate": "5%", "flag": ""}}"""));
  }

  @Test
  void keepsTheFactsSmall() {
    RequestFacts facts = new RequestFacts("a", "10.0.0.7");
    facts.header("X-Long", "x".repeat(4000));
    IntStream.range(0, 100).forEach(number -> facts.header("X-" + number, "v"));

    assertThat(facts.roots().at("/_webhook/headers"))
        .hasSize(32)
        .allMatch(value -> value.asText().equals("v"));
  }
}
