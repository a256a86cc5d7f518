package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A value fills its place in a request, and adds nothing to it. */
class TemplateValuesTest extends HttpFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /orders/{{v}}/lines | a/../b?x=1#y | /orders/a%2F..%2Fb%3Fx%3D1%23y/lines
      /find?q={{v}}&n=1   | a b&n=2+3    | /find?q=a%20b%26n%3D2%2B3&n=1
      /find?q={{v}}       | ..           | /find?q=..
      /{{v}}.json         | 50%2F        | /50%252F.json
      /größe 1/{{v}}?a[]=% | °C          | /gr%C3%B6%C3%9Fe%201/%C2%B0C?a%5B%5D=%25
      /{{v}}              | {{ 6 * 7 }}  | /%7B%7B%206%20%2A%207%20%7D%7D
      """)
  void encodesAValueInTheAddress(String path, String value, String sent) {
    request("{}").with("url", peer.url() + path).run(Map.of("v", value)).output();

    assertThat(peer.only().target()).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", ".."})
  void refusesAValueThatWouldTakeAPathSegmentAway(String value) {
    request("{method: 'DELETE'}")
        .with("url", peer.url() + "/orders/{{v}}?hard=1")
        .run(Map.of("v", value))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "path segment");

    assertThat(peer.requests()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/admin", "?x=1", "#"})
  void refusesAValueThatWouldRunOnPastTheHost(String rest) {
    request("{}")
        .with("url", "http://{{v}}/status")
        .run(Map.of("v", peer.url().substring("http://".length()) + rest))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "host or port");

    assertThat(peer.requests()).isEmpty();
  }

  @Test
  void takesAWholeAddressOrABaseFromAValue() {
    request("{}").with("url", "{{v}}").run(Map.of("v", peer.url() + "/a/b?c=1")).output();
    request("{}")
        .with("url", "{{v}}/orders/{{id}}")
        .run(Map.of("v", peer.url() + "/api/", "id", "1/2"))
        .output();
    request("{}")
        .with("url", "{{v}}/orders")
        .run(Map.of("v", peer.url() + "/api?x="))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "?");
    request("{}")
        .with("url", "{{v}}")
        .run()
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'url' must start with http");

    assertThat(peer.targets()).containsExactly("/a/b?c=1", "/api/orders/1%2F2");
  }

  @Test
  void encodesQueryParametersGivenAsAList() {
    request("{queryParams: [{key: 'tag', value: '{{v}}'}, {name: 'tag', value: 2}]}")
        .with("url", peer.url() + "/x?a=1")
        .run("{v: 'b&c=d'}")
        .output();

    assertThat(peer.only().target()).isEqualTo("/x?a=1&tag=b%26c%3Dd&tag=2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\r\nX-Admin: 1", "a\nX-Admin: 1", "a\0b"})
  void refusesAValueThatWouldStartAnotherHeader(String value) {
    webhook("{headers: {'X-Lot': '{{v}}'}}")
        .run(Map.of("v", value))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "X-Lot", "line break");

    assertThat(peer.requests()).isEmpty();
  }

  @Test
  void sendsAHeaderInUtf8SoThatNoLetterTurnsIntoALineBreak() {
    request("{headers: {'X-Lot': 'lot {{v}}'}}").run("{v: 'čĊ€1'}").output();

    assertThat(new String(peer.only().header("X-Lot").getBytes(ISO_8859_1), UTF_8))
        .isEqualTo("lot čĊ€1");
  }
}
