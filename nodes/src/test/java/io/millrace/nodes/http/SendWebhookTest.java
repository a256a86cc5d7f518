package io.millrace.nodes.http;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.credential.CredentialType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SendWebhookTest extends HttpFixture {
  @Test
  void signsTheExactBytesThatItSends() {
    webhook("{payloadFields: ['path', 'unit'], signing_secret: 'test-key'}")
        .run("{path: 'line/3', unit: '°C'}")
        .output();

    WebPeer.Request sent = peer.only();
    assertThat(sent.body()).isEqualTo("{\"path\":\"line\\/3\",\"unit\":\"\\u00b0C\"}");
    assertThat(sent.header("X-Voodflow-Signature"))
        .isEqualTo("7e008d057dcfd78e916a4ab01705c213f885ab5326851edde88d2b6cc349e567");
    assertThat(sent.protocol()).isEqualTo("HTTP/1.1");
    assertThat(sent.header("Content-Length")).isEqualTo("35");
    assertThat(sent.header("Content-Type")).isEqualTo("application/json");
    assertThat(sent.headers()).doesNotContainKeys("Transfer-Encoding", "Upgrade");
  }

  @Test
  void signsWithTheKeyOfACredential() {
    credentials.put("hook", CredentialType.SIGNING, "{secret: 'test-key'}", "127.0.0.1");
    webhook("{payloadFields: ['path', 'unit'], signingCredentialId: 'hook'}")
        .run("{path: 'line/3', unit: '°C'}")
        .output();

    assertThat(peer.only().header("X-Voodflow-Signature")).startsWith("7e008d057dcfd78e");
    assertThat(credentials.accesses()).containsExactly("hook sign true");
  }

  @Test
  void keepsALargeIntegerThereAndBack() {
    webhook("{payloadFields: ['serial']}")
        .run("{serial: 9007199254740993}")
        .assertOutput(
            "{success: true, status_code: 200, response: {serial: 9007199254740993}, url: '%s/', method: 'POST'}"
                .formatted(peer.url()));

    assertThat(peer.only().body()).isEqualTo("{\"serial\":9007199254740993}");
    assertThat(peer.only().header("X-Voodflow-Signature")).isNull();
  }

  @Test
  void sendsTheFullContextWhereNoFieldIsChosen() {
    JsonNode sent = webhook("{}").run("{lot: 'A1', input: 'shadowed'}").output().get("response");

    assertThat(sent.fieldNames())
        .toIterable()
        .containsExactly("lot", "input", "trigger", "variables", "execution");
    assertJson(sent.get("input"), "{lot: 'A1', input: 'shadowed'}");
    assertThat(sent.at("/execution/id").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ['input.user.id', 'input.user.name'] | {input: {user: {id: 1, name: 'Ann'}}}
      ['user.id', 'user']                  | {user: {id: 1, name: 'Ann', pin: 9}}
      ['user.gone', 'none']                | {none: null}
      ['gone']                             | {}
      ['data']                             | [{n: 1, x: 0}, {n: 2}]
      ['data[0].n', 'none']                | {data: [{n: 1}], none: null}
      """)
  void sendsTheChosenFieldsInTheirPlaces(String fields, String expected) {
    webhook("{payloadFields: " + fields + "}")
        .run("{user: {id: 1, name: 'Ann', pin: 9}, data: [{n: 1, x: 0}, {n: 2}], none: null}")
        .output();

    assertJson(json(peer.only().body()), expected);
  }

  @Test
  void rewritesTimesOnlyWhereAFormatIsSet() {
    String input =
        "{at: ['2027-03-30T22:17:00.5Z', '2027-03-30T17:17:00', '2027-03-30', '2027-13-45T17:17:00']}";
    NodeKit kit = webhook("{payloadFields: ['at']}");

    assertJson(kit.run(input).output().get("response"), input);
    assertJson(
        kit.with("dateFormat", "DD.MM.YYYY HH:mm")
            .with("timezone", "Europe/Berlin")
            .run()
            .output()
            .get("response"),
        "{at: ['31.03.2027 00:17', '30.03.2027 17:17', '2027-03-30', '2027-13-45T17:17:00']}");
    kit.with("timezone", "Berlin").assertInvalid("timezone", "Europe/Berlin");
  }

  @Test
  void wrapsThePayloadInAnEnvelope() {
    webhook("{}")
        .example("An envelope, to an address with values in it")
        .with("url", peer.url() + "/lines/{{line}}")
        .run()
        .output();

    assertThat(peer.only().target()).isEqualTo("/lines/A?run=1");
    assertJson(
        json(peer.only().body()),
        """
        {event: 'manual', timestamp: '2027-03-05T10:00:00Z', data: {input: {order_id: 7}},
         metadata: {workflow_id: 1, execution_id: 1, node_id: 'it'}}""");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PUT", "PATCH", "DELETE"})
  void sendsTheBodyWithOtherMethods(String method) {
    webhook("{payloadFields: ['n']}").with("method", method).run("{n: 1}").output();

    assertThat(peer.only().method() + peer.only().body()).isEqualTo(method + "{\"n\":1}");
  }

  @Test
  void putsTheFieldsOfAGetInItsQuery() {
    webhook("{method: 'GET', payloadFields: ['oven.id', 'note']}")
        .run("{oven: {id: 3}, note: 'a&b', other: 1}")
        .output();

    assertThat(peer.only().target()).isEqualTo("/?oven.id=3&note=a%26b");
    assertThat(peer.only().body()).isEmpty();
  }

  @Test
  void keepsOneIdempotencyKeyOverAttemptsAndAnotherForTheNextRun() {
    peer.then(503, "").thenHangUp();
    NodeKit kit = webhook("{settings: {retryOnFail: true, initialDelayMs: 100}}");
    kit.run().output();
    kit.run().output();

    List<String> keys =
        peer.requests().stream().map(request -> request.header("Idempotency-Key")).toList();
    assertThat(keys).hasSize(4).doesNotContainNull();
    assertThat(keys.subList(0, 3)).containsOnly(keys.get(0)).doesNotContain(keys.get(3));
  }

  @ParameterizedTest
  @CsvSource({
    "400, EXECUTION_ERROR",
    "401, AUTH_ERROR",
    "403, PERMISSION_ERROR",
    "404, NOT_FOUND",
    "429, RATE_LIMIT",
    "500, EXECUTION_ERROR",
    "502, NETWORK_ERROR",
    "503, NETWORK_ERROR",
    "504, NETWORK_ERROR"
  })
  void failsByStatusAndKeepsTheAnswer(int status, ErrorCode code) {
    peer.then(status, "{'why': 'no'}", "Retry-After", "1");

    JsonNode output =
        webhook("{}").run().assertFailed(code, "answered " + status, "why").failureOutput();

    assertJson(
        output,
        "{success: false, status_code: %d, response: {why: 'no'}, url: '%s/', method: 'POST'}"
            .formatted(status, peer.url()));
    assertThat(peer.requests()).hasSize(1);
  }

  @Test
  void tellsWhatItCalledWhenNoAnswerComes() {
    peer.thenHangUp();

    JsonNode output =
        webhook("{}").run().assertFailed(ErrorCode.NETWORK_ERROR, peer.url()).failureOutput();

    assertThat(output.fieldNames()).toIterable().containsExactly("url", "method", "error");
  }

  @Test
  void refusesOnSavingWhatCannotBeSent() {
    webhook("{}").with("url", "ftp://localhost/x").assertInvalid("url", "http://");
    webhook("{}")
        .with("url", "http://ann:pw@localhost/{{id}}")
        .assertInvalid("url", "use a credential");
    webhook("{headers: {'Content-Length': '1'}}").assertInvalid("headers", "set by Millrace");
    webhook("{headers: {'Two words': '1'}}").assertInvalid("headers", "not a header name");
    webhook("{headers: ['X-A: 1']}").assertInvalid("headers", "a key and a value");
    webhook("{query_params: {'{{name}}': '1'}}").assertInvalid("query_params", "fixed text");
    webhook("{method: 'GET', payload_mode: 'envelope'}").assertInvalid("payload_mode", "no body");
  }
}
