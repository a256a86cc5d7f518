package io.millrace.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void saysWhereMalformedJsonGoesWrong() {
    assertThatThrownBy(() -> Json.parse("{\n  \"a\": 1,\n  \"b\" 2}"))
        .hasMessageContaining("line 3, column 7");
    assertThatThrownBy(() -> Json.parse("{} {}")).isInstanceOf(MalformedJsonException.class);
  }

  @Test
  void readsAFileAsWindowsSavesIt() {
    for (var charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(
              Json.parse("\uFEFF{\"unit\":\r\n\"°C\"}\r\n".getBytes(charset)).path("unit").asText())
          .isEqualTo("°C");
    }
  }

  @Test
  void followsPathsThroughListsAndFindsNothingOffThem() {
    JsonNode data = Json.parse("{\"a\": [{\"b\": \"xyz\"}]}");
    assertThat(
            Stream.of("a.0.b", "a[0].b", "a.length", "a.0.b.length", "a.1.b", "a.b")
                .map(path -> Json.text(FieldPath.parse(path).find(data))))
        .containsExactly("xyz", "xyz", "1", "3", "", "");
  }
}
