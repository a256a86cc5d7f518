package io.millrace.nodes.http;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpRequestTest extends HttpFixture {
  @Test
  void sendsItsDocumentedBodyWithTheTypesOfItsValues() {
    peer.then(201, "{'id': 9}", "Location", "/results/9");

    JsonNode output =
        request("{}").example("Report a finished order").with("url", peer.url()).run().output();

    assertThat(peer.only().body()).isEqualTo("{\"good\":480,\"scrap\":3}");
    assertThat(output.at("/response/id").asInt()).isEqualTo(9);
    assertThat(output.at("/headers/location").asText()).isEqualTo("/results/9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      bodyType: 'form', body: {a: '{{v}}', b: 2} | application/x-www-form-urlencoded | a=x%26y%3D%C2%B0&b=2
      bodyType: 'text', body: 'is {{v}}'         | text/plain; charset=UTF-8         | is x&y=°
      bodyType: 'base64', body: 'aGk=', headers: {'content-type': 'image/png'} | image/png | hi
      """)
  void sendsOtherKindsOfBody(String fields, String contentType, String body) {
    request("{method: 'PUT', " + fields + "}").run("{v: 'x&y=°'}").output();

    assertThat(peer.only().headers().get("Content-Type")).containsExactly(contentType);
    assertThat(peer.only().body()).isEqualTo(body);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      auto   | application/json               | efbbbf5b315d     | [1]
      auto   | text/html                      | 5b315d           | [1]
      auto   | text/plain                     | fffe5b0031005d00 | [1]
      auto   | text/plain                     | 303037           | '007'
      auto   | application/json               | 7b6f             | '{o'
      auto   | text/plain; charset=ISO-8859-2 | e8               | 'č'
      auto   | text/plain                     | b043             | '°C'
      auto   | text/plain; charset=none       | c2b043           | '°C'
      text   | application/json               | 5b315d           | '[1]'
      base64 | image/png                      | 00ff             | 'AP8='
      """)
  void readsRepliesAsServersReallySendThem(
      String responseType, String contentType, String hex, String expected) {
    peer.then(
        (exchange, request) ->
            WebPeer.reply(
                exchange, 200, HexFormat.of().parseHex(hex), "Content-Type", contentType));

    assertJson(
        request("{}").with("responseType", responseType).run().output().get("response"), expected);
  }

  @Test
  void passesAnAcceptedStatusOn() {
    peer.then(404, "");

    JsonNode output = request("{method: 'HEAD', acceptStatuses: [404]}").run().output();

    assertThat(
            output.get("success") + " " + output.get("status_code") + " " + output.get("response"))
        .isEqualTo("false 404 null");
  }

  @ParameterizedTest
  @CsvSource({
    "mode: 'page', /?page=1 /?page=2 /?page=3",
    "mode: 'offset', /?offset=0 /?offset=2 /?offset=3"
  })
  void countsUntilAPageIsEmpty(String paging, String targets) {
    peer.then(200, "{'items': [1, 2]}").then(200, "{'items': [3]}").then(200, "{'items': []}");

    JsonNode output = request("{paging: {itemsPath: 'items', " + paging + "}}").run().output();

    assertJson(output.get("data"), "[1, 2, 3]");
    assertThat(output.get("pages").asInt()).isEqualTo(3);
    assertThat(peer.targets()).containsExactly(targets.split(" "));
  }

  @Test
  void followsTheLinkHeader() {
    peer.then(200, "[1]", "Link", "</first>; rel=\"prev\", </x?p=2,3>; title=\"t\"; rel=\"next\"")
        .then(200, "[2]", "Link", "</x>; rel=prev");

    assertJson(request("{paging: {mode: 'link'}}").run().output().get("data"), "[1, 2]");
    assertThat(peer.targets()).containsExactly("/", "/x?p=2,3");
  }

  @Test
  void sendsBackACursor() {
    peer.then(200, "{'rows': [1], 'next': 'a&b'}")
        .then(200, "{'rows': [], 'next': 'c'}")
        .then(200, "{'rows': [2], 'next': null}");

    JsonNode output =
        request(
                "{queryParams: {n: 5}, paging: {mode: 'cursor', itemsPath: 'rows', nextPath: 'next', parameter: 'after'}}")
            .run()
            .output();

    assertJson(output.get("data"), "[1, 2]");
    assertThat(peer.targets()).containsExactly("/?n=5", "/?n=5&after=a%26b", "/?n=5&after=c");
  }

  @Test
  void failsRatherThanGiveOutAPartOfTheList() {
    peer.then(200, "[1]").then(200, "[2]");
    request("{paging: {mode: 'page', maxPages: 2}}")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "paging.maxPages");

    peer.then(200, "[1]").then(500, "");
    request("{paging: {mode: 'page'}}").run().assertFailed(ErrorCode.EXECUTION_ERROR, "500");

    String page = "['" + "x".repeat(MAX_RESPONSE_BYTES / 2) + "']";
    peer.then(200, page).then(200, page);
    request("{paging: {mode: 'page'}}")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "2 pages", "larger than the limit");

    peer.then(200, "{'items': [1]}");
    request("{paging: {mode: 'page'}}")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "paging.itemsPath", "items");

    peer.then(200, "[1]", "Link", "<" + peer.urlByName() + ">; rel=next");
    request("{paging: {mode: 'link'}}")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "leads away");
  }

  @Test
  void refusesOnSavingWhatCannotWork() {
    request("{body: {a: 1}}").assertInvalid("body", "GET");
    request("{method: 'POST'}")
        .with("body", "{\"a\": \"{{v}}\"}")
        .assertInvalid("body", "JSON inside a string");
    request("{method: 'POST', paging: {mode: 'page'}}").assertInvalid("paging", "GET");
    request("{paging: {mode: 'cursor'}}").assertInvalid("paging.nextPath", "required");
  }
}
