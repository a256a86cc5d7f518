package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected texts are what PHP 8.2 printed for {@code json_encode(json_decode($given))}. */
class PhpJsonTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"a": [1, {}, []], "b/": null, "c": true} | {"a":[1,{},[]],"b\\/":null,"c":true}
      "°C € 😀 <&>"                | "\\u00b0C \\u20ac \\ud83d\\ude00 <&>"
      "\\u0000\\u001F\\b\\f\\n\\r\\t\\"\\\\" | "\\u0000\\u001f\\b\\f\\n\\r\\t\\"\\\\"
      [10.0, 21.50, 0.0, -85.5, 1e3] | [10,21.5,0,-85.5,1000]
      [0.0001, 0.00001, -1.25e-7]    | [0.0001,1.0e-5,-1.25e-7]
      [1e16, 1e17, 1.5e300]          | [10000000000000000,1.0e+17,1.5e+300]
      [9007199254740993, -9223372036854775807] | [9007199254740993,-9223372036854775807]
      """)
  void writesWhatPhpWrites(String given, String expected) {
    assertThat(encoded(Json.parse(given))).isEqualTo(expected);
  }

  @Test
  void keepsDigitsThatPhpWouldRoundAway() {
    String exact = "[0.12345678901234567891,18446744073709551615]";
    assertThat(encoded(Json.parse(exact))).isEqualTo(exact);
  }

  @Test
  void writesBinaryFractionsInTheirShortestFormAndNanAsNull() {
    JsonNode values =
        Json.array()
            .add(21.3f)
            .add(0.1 + 0.2)
            .add(Double.parseDouble("2e23"))
            .add(Double.NaN)
            .add(Float.POSITIVE_INFINITY);
    assertThat(encoded(values)).isEqualTo("[21.3,0.30000000000000004,2.0e+23,null,null]");
  }

  private static String encoded(JsonNode json) {
    return new String(PhpJson.encode(json), UTF_8);
  }
}
