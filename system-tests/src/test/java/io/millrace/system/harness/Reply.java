package io.millrace.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;

/** An HTTP reply, whatever its status. */
public record Reply(String request, int status, HttpHeaders headers, String text) {
  public JsonNode json() {
    return Unchecked.get(() -> Fixtures.STRICT.readTree(text));
  }

  /** The header's value, or an empty string. */
  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  /** Asserts a status of 2xx and gives the body. */
  public JsonNode ok() {
    assertThat(status).as("%s answered %s", request, text).isBetween(200, 299);
    return json();
  }

  /** Asserts the status and gives the body. */
  public JsonNode expect(int expected) {
    assertThat(status).as("%s answered %s", request, text).isEqualTo(expected);
    return json();
  }
}
